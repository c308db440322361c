using CosmosKernel.Shell.Commands.Text;

namespace CosmosKernel.Shell.Pager;

/// <summary>
/// The lines that <c>less</c> shows. They are read as they are asked for, and only a window of them is held. To go back beyond it, a file
/// is read anew; a pipe's lines are gone.
/// </summary>
internal sealed class PagedText(CommandContext context, Input input)
{
    private const long LargestWindow = 32 * 1024 * 1024;
    private const int MemoryShare = 4;

    /// <summary>About what a string and its place in the list take besides the characters.</summary>
    private const int LineCost = 40;

    private readonly long _window = Math.Clamp(context.Memory.Available / MemoryShare, Running.MemoryBudget.Step, LargestWindow);
    private readonly List<string> _lines = [];
    private LineReader _reader = input.ReadLines();
    private long _held;
    private long _firstHeld;

    /// <summary>The first line that can still be shown.</summary>
    public long First => input.IsFile ? 0 : _firstHeld;

    /// <summary>How many lines have been read.</summary>
    public long Count => _firstHeld + _lines.Count;

    /// <summary>Returns null beyond the end, and before <see cref="First"/>.</summary>
    public string? this[long number]
    {
        get
        {
            if (number < First)
            {
                return null;
            }

            if (number < _firstHeld)
            {
                input.Position = 0;
                _reader = input.ReadLines();
                _lines.Clear();
                (_held, _firstHeld) = (0, 0);
            }

            while (number >= Count && _reader.TryRead(out ReadOnlySpan<byte> line))
            {
                context.Memory.Require((long)line.Length * sizeof(char), "for so long a line");
                Add(context.Legacy.Decode(line));
            }

            return number < Count ? _lines[(int)(number - _firstHeld)] : null;
        }
    }

    private static long CostOf(string line) => LineCost + ((long)line.Length * sizeof(char));

    private void Add(string line)
    {
        if (_held > _window)
        {
            int dropped = 0;
            for (; _held > _window / 2; dropped++)
            {
                _held -= CostOf(_lines[dropped]);
            }

            _lines.RemoveRange(0, dropped);
            _firstHeld += dropped;
        }

        _lines.Add(line);
        _held += CostOf(line);
    }
}
