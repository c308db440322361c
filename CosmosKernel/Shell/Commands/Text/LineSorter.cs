using CosmosKernel.Shell.Commands.Files;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Text;

/// <summary>Sorts any number of lines. Those beyond its share of the memory wait, sorted, in temporary files, and are merged.</summary>
internal sealed class LineSorter(LineOrder order, string temporaryDirectory, long memoryLimit, CommandContext context) : IDisposable
{
    /// <summary>About what a line takes in the list and while that is sorted, and what an array takes besides its bytes.</summary>
    private const int LineCost = 80;
    private const int ArrayCost = 32;

    /// <summary>So many files of a size become one, since each takes a buffer.</summary>
    private const int MergedAtOnce = 16;

    /// <summary>Ctrl+C is not seen while lines are sorted, so that must not take long.</summary>
    private const int SortedAtOnce = 50_000;

    private readonly List<LineOrder.Line> _lines = [];

    // The level tells how often the lines have been merged.
    private readonly List<(FileStream File, int Level)> _runs = [];
    private long _held;

    public static void WriteLines(IEnumerable<LineOrder.Line> lines, FileStream file)
    {
        var buffered = new BufferedStream(file, Chunks.Size);
        foreach (LineOrder.Line line in lines)
        {
            buffered.Write(line.Text);
            buffered.WriteByte((byte)'\n');
        }

        buffered.Flush();
    }

    public void Add(ReadOnlySpan<byte> text)
    {
        LineOrder.Line line = order.Prepare(text);
        _lines.Add(line);
        _held += LineCost + ArrayCost + text.Length;
        foreach (byte[] key in line.Keys)
        {
            _held += key == line.Text ? 0 : ArrayCost + key.Length;
        }

        if (_held > memoryLimit)
        {
            Spill();
        }
    }

    /// <summary>Equal lines keep the order in which they came.</summary>
    public IEnumerable<LineOrder.Line> Sorted() => _runs.Count == 0 ? SortHeld() : Merge([.. _runs.Select(ReadRun), SortHeld()]);

    public void Dispose() => _runs.ForEach(run => run.File.Dispose());

    private IEnumerable<LineOrder.Line> SortHeld() =>
        Merge([.. Enumerable.Range(0, (_lines.Count / SortedAtOnce) + 1).Select(SortPart)]);

    private IEnumerable<LineOrder.Line> SortPart(int part) => _lines.Skip(part * SortedAtOnce).Take(SortedAtOnce).Order(order);

    private void Spill()
    {
        try
        {
            WriteRun(SortHeld(), level: 0);
            _lines.Clear();
            _held = 0;
            while (_runs.Count >= MergedAtOnce && _runs[^MergedAtOnce].Level == _runs[^1].Level)
            {
                List<(FileStream File, int Level)> merged = _runs[^MergedAtOnce..];
                WriteRun(Merge([.. merged.Select(ReadRun)]), merged[0].Level + 1);
                _runs.RemoveAll(merged.Contains);
                merged.ForEach(run => run.File.Dispose());
            }
        }
        catch (Exception error) when (FileWork.IsFileError(error))
        {
            string reason = PathErrors.Reason(error, temporaryDirectory).Split(" : '")[0];
            throw new CommandException($"cannot keep lines in {temporaryDirectory}: {reason}; -T names another directory");
        }
    }

    private void WriteRun(IEnumerable<LineOrder.Line> lines, int level)
    {
        string path = $"{temporaryDirectory}/.sort-{Random.Shared.Next():x8}.tmp";
        var run = new FileStream(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, bufferSize: 0, FileOptions.DeleteOnClose);
        _runs.Add((run, level));
        WriteLines(lines, run);
        run.Position = 0;
    }

    private IEnumerable<LineOrder.Line> ReadRun((FileStream File, int Level) run)
    {
        for (var lines = new LineReader(run.File, context.Memory); lines.TryRead(out ReadOnlySpan<byte> line);)
        {
            yield return order.Prepare(line);
        }
    }

    private IEnumerable<LineOrder.Line> Merge(IEnumerable<LineOrder.Line>[] runs)
    {
        IEnumerator<LineOrder.Line>[] heads = Array.ConvertAll(runs, run => run.GetEnumerator());
        int CompareHeads(int left, int right) =>
            order.Compare(heads[left].Current, heads[right].Current) is not 0 and int sign ? sign : left - right;

        var waiting = new PriorityQueue<int, int>(Comparer<int>.Create(CompareHeads));
        for (int run = 0; run < heads.Length; run++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            if (heads[run].MoveNext())
            {
                waiting.Enqueue(run, run);
            }
        }

        while (waiting.TryDequeue(out int run, out _))
        {
            context.Cancellation.ThrowIfCancellationRequested();
            yield return heads[run].Current;
            if (heads[run].MoveNext())
            {
                waiting.Enqueue(run, run);
            }
        }
    }
}
