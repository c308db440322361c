namespace CosmosKernel.Shell.Commands.Text;

/// <summary>Sorts any number of lines. Those that exceed its share of the memory wait, sorted, in temporary files, and are merged at the end.</summary>
internal sealed class LineSorter(LineOrder order, string temporaryDirectory, long memoryLimit, CancellationToken cancellation) : IDisposable
{
    /// <summary>About what the objects of one line take besides its bytes.</summary>
    private const int LineCost = 112;

    private readonly List<LineOrder.Line> _lines = [];
    private readonly List<FileStream> _runs = [];
    private long _held;

    public void Add(ReadOnlySpan<byte> text)
    {
        _lines.Add(order.Prepare(text));
        _held += LineCost + (2L * text.Length);
        if (_held > memoryLimit)
        {
            Spill();
        }
    }

    /// <summary>Equal lines keep the order in which they came.</summary>
    public IEnumerable<LineOrder.Line> Sorted() => _runs.Count == 0 ? SortHeld() : Merge([.. _runs.Select(ReadRun), SortHeld()]);

    public void Dispose() => _runs.ForEach(run => run.Dispose());

    private IEnumerable<LineOrder.Line> SortHeld() => _lines.Order(order);

    private void Spill()
    {
        string path = $"{temporaryDirectory}/.sort-{Random.Shared.Next():x8}.tmp";
        var run = new FileStream(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, Chunks.Size, FileOptions.DeleteOnClose);
        _runs.Add(run);
        foreach (LineOrder.Line line in SortHeld())
        {
            cancellation.ThrowIfCancellationRequested();
            run.Write(line.Text);
            run.WriteByte((byte)'\n');
        }

        run.Position = 0;
        _lines.Clear();
        _held = 0;
    }

    private IEnumerable<LineOrder.Line> ReadRun(FileStream run)
    {
        for (var lines = new LineReader(run); lines.TryRead(out ReadOnlySpan<byte> line);)
        {
            yield return order.Prepare(line);
        }
    }

    private IEnumerable<LineOrder.Line> Merge(IEnumerable<LineOrder.Line>[] runs)
    {
        IEnumerator<LineOrder.Line>[] heads = Array.ConvertAll(runs, run => run.GetEnumerator());
        var waiting = new PriorityQueue<int, int>(Comparer<int>.Create((left, right) => order.Compare(heads[left].Current, heads[right].Current) is not 0 and int sign ? sign : left - right));
        waiting.EnqueueRange(Enumerable.Range(0, heads.Length).Where(run => heads[run].MoveNext()).Select(run => (run, run)));
        while (waiting.TryDequeue(out int run, out _))
        {
            cancellation.ThrowIfCancellationRequested();
            yield return heads[run].Current;
            if (heads[run].MoveNext())
            {
                waiting.Enqueue(run, run);
            }
        }
    }
}
