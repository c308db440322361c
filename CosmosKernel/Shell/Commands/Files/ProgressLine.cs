using CosmosKernel.Shell.Display;

namespace CosmosKernel.Shell.Commands.Files;

/// <summary>A line on the terminal that shows how far a long job has come. A short job shows none, and nothing stays behind.</summary>
internal sealed class ProgressLine(CommandContext context, TimeProvider time)
{
    private const int BarWidth = 24;
    private const int LongestName = 40;
    private const int WidthWithoutName = BarWidth + 42;

    private static readonly TimeSpan Delay = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(200);

    private readonly long _start = time.GetTimestamp();
    private TimeSpan _nextDrawing = Delay;
    private Lazy<long> _total = new(() => 0);
    private long _done;
    private long _doneInAll;
    private bool _isShown;

    /// <param name="measure">Counts the bytes of the next part of the job. It runs only if the line is shown.</param>
    public void Begin(Func<long> measure) => (_total, _done) = (new Lazy<long>(measure), 0);

    public void Advance(string name, int bytes)
    {
        _done += bytes;
        _doneInAll += bytes;
        TimeSpan elapsed = time.GetElapsedTime(_start);
        if (elapsed < _nextDrawing || !context.IsErrorTerminal || context.IsBackground)
        {
            return;
        }

        long total = Math.Max(Math.Max(_total.Value, _done), 1);
        int nameWidth = Math.Clamp(context.Terminal.Columns - WidthWithoutName, 1, LongestName);
        string figures = $"{Quantity.Bytes(_done)} of {Quantity.Bytes(total)}, {Quantity.Bytes((long)(_doneInAll / elapsed.TotalSeconds))}/s";
        context.Scope.Shell.Write(
            $"\r{Ansi.Paint(Quantity.Bar((double)_done / total, BarWidth), Tint.Accent)} {100 * _done / total,3}%  "
            + $"{Printable.Shorten(Printable.Escape(name), nameWidth)}  {Ansi.Paint(figures, Tint.Muted)}{Ansi.EraseRestOfLine}");
        _nextDrawing = elapsed + Interval;
        _isShown = true;
    }

    public void Hide()
    {
        if (_isShown)
        {
            context.Scope.Shell.Write('\r' + Ansi.EraseRestOfLine);
            _isShown = false;
        }
    }
}
