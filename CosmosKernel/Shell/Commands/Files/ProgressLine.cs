using CosmosKernel.Shell.Display;

namespace CosmosKernel.Shell.Commands.Files;

/// <summary>A line on the terminal that shows how far a long job has come. A short job shows none, and nothing stays behind.</summary>
internal sealed class ProgressLine(CommandContext context, TimeProvider time)
{
    private const int BarWidth = 24;
    private const int LongestName = 40;
    private const int WidthWithoutName = BarWidth + 42;

    /// <summary>If fewer take long, the time went to a question or a slow disk, and a count would tell nothing.</summary>
    private const int ManyFiles = 64;

    private static readonly TimeSpan Delay = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(200);

    private readonly long _start = time.GetTimestamp();
    private TimeSpan _nextDrawing = Delay;
    private Func<FileAmount> _measure = () => default;
    private FileAmount? _total;
    private FileAmount _done;
    private FileAmount _unmeasured;
    private long _bytesInAll;
    private bool _isShown;

    /// <param name="measure">Counts the bytes of the next part of the job. It runs only if the line is shown.</param>
    public void Begin(Func<long> measure) => Begin(() => new FileAmount(measure(), 0));

    public void Begin(Func<FileAmount> measure) => (_measure, _total, _done, _unmeasured) = (measure, null, default, default);

    /// <summary>Says that the measure, if it has still to run, will not find what is done so far.</summary>
    public void MeasureFromHere() => _unmeasured = _done;

    public void Advance(string name, int bytes)
    {
        _done += new FileAmount(bytes, 0);
        _bytesInAll += bytes;
        DrawIfDue(name);
    }

    public void CountFile(string name)
    {
        _done += new FileAmount(0, 1);
        if (_done.Files >= ManyFiles)
        {
            DrawIfDue(name);
        }
    }

    public void Hide()
    {
        if (_isShown)
        {
            context.Scope.Shell.Write('\r' + Ansi.EraseRestOfLine);
            _isShown = false;
        }
    }

    private void DrawIfDue(string name)
    {
        TimeSpan elapsed = time.GetElapsedTime(_start);
        if (elapsed < _nextDrawing || !context.IsErrorTerminal || context.IsBackground)
        {
            return;
        }

        _total ??= _unmeasured + _measure();
        var total = new FileAmount(Math.Max(_total.Value.Bytes, _done.Bytes), Math.Max(_total.Value.Files, _done.Files));
        bool countsFiles = total.Files > 1 && total.Effort > 2 * total.Bytes;
        double fraction = countsFiles ? (double)_done.Effort / total.Effort : (double)_done.Bytes / Math.Max(total.Bytes, 1);
        string speed = $"{Quantity.Bytes((long)(_bytesInAll / elapsed.TotalSeconds))}/s";
        string figures = countsFiles
            ? $"{_done.Files} of {total.Files} files"
            : $"{Quantity.Bytes(_done.Bytes)} of {Quantity.Bytes(total.Bytes)}, {speed}";
        int nameWidth = Math.Clamp(context.Terminal.Columns - WidthWithoutName, 1, LongestName);
        context.Scope.Shell.Write(
            $"\r{Ansi.Paint(Quantity.Bar(fraction, BarWidth), Tint.Accent)} {(int)(100 * fraction),3}%  "
            + $"{Printable.Shorten(Printable.Escape(name), nameWidth)}  {Ansi.Paint(figures, Tint.Muted)}{Ansi.EraseRestOfLine}");
        _nextDrawing = elapsed + Interval;
        _isShown = true;
    }
}
