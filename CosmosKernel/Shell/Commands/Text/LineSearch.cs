using System.Buffers;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using CosmosKernel.Shell.Commands.Files;
using CosmosKernel.Shell.Display;

namespace CosmosKernel.Shell.Commands.Text;

/// <summary>Searches one text after another for <c>grep</c>, and prints the lines that it selects.</summary>
internal sealed class LineSearch(FileWork work, Regex pattern)
{
    private readonly HeldBytes _before = new(work.Context.Memory, "to hold so many lines");
    private readonly LongestMatches _matches = new(pattern);
    private char[] _characters = [];
    private (Input? Input, long Number) _lastShown;

    public bool IsInverted { get; init; }

    /// <summary>Then the code page of a line hardly decides whether it matches.</summary>
    public bool IsPatternAscii { get; init; }

    public bool ShowsBinary { get; init; }

    public bool SkipsBinary { get; init; }

    public bool ShowsLines { get; init; }

    public bool ShowsNames { get; init; }

    public bool ShowsNumbers { get; init; }

    public bool ShowsOnlyMatches { get; init; }

    public long LinesBefore { get; init; }

    public long LinesAfter { get; init; }

    /// <summary>Returns how many lines it selected, which are at most <paramref name="limit"/>.</summary>
    public long Search(Input input, long limit)
    {
        long selected = 0, number = 0, toFollow = 0;
        bool isBinary = false;
        while (_before.Count > 0)
        {
            _before.Take();
        }

        for (LineReader lines = input.ReadLines(); (selected < limit || toFollow > 0) && lines.TryRead(out ReadOnlySpan<byte> line);)
        {
            work.Context.Cancellation.ThrowIfCancellationRequested();
            number++;
            isBinary |= !ShowsBinary && line.Contains((byte)0);
            if (isBinary && SkipsBinary)
            {
                break;
            }

            bool isSelected = selected < limit && pattern.IsMatch(Decode(line, matters: !IsPatternAscii)) != IsInverted;
            selected += isSelected ? 1 : 0;
            if (ShowsLines && isSelected && isBinary)
            {
                work.Output.Write($"{input.Source.Shown}: binary file matches\n");
                break;
            }

            if (ShowsLines && !isBinary)
            {
                Place(input, number, line, isSelected, ref toFollow);
            }
        }

        return selected;
    }

    private void Place(Input input, long number, ReadOnlySpan<byte> line, bool isSelected, ref long toFollow)
    {
        if (isSelected)
        {
            while (_before.Count > 0)
            {
                Show(input, number - _before.Count, _before.Take(), isSelected: false);
            }
        }

        if (isSelected || toFollow > 0)
        {
            Show(input, number, line, isSelected);
            toFollow = isSelected ? LinesAfter : toFollow - 1;
        }
        else if (LinesBefore > 0)
        {
            _before.Add(line.ToArray());
            if (_before.Count > LinesBefore)
            {
                _before.Take();
            }
        }
    }

    private void Show(Input input, long number, ReadOnlySpan<byte> line, bool isSelected)
    {
        CommandContext context = work.Context;
        if ((LinesBefore > 0 || LinesAfter > 0) && _lastShown.Input is not null && _lastShown != (input, number - 1))
        {
            work.Output.Write(context.Paint("--", Tint.Muted) + '\n');
        }

        _lastShown = (input, number);
        string colon = context.Paint(isSelected ? ":" : "-", Tint.Muted);
        string prefix = (ShowsNames ? context.Paint(input.Source.Shown, Tint.Accent) + colon : "")
            + (ShowsNumbers ? context.Paint($"{number}", Tint.Good) + colon : "");
        if (ShowsOnlyMatches)
        {
            foreach (Match match in _matches.Find(Decode(line).ToString()))
            {
                work.Output.Write($"{prefix}{context.Paint(match.Value, Tint.Warning)}\n");
            }
        }
        else if (context.IsOutputTerminal)
        {
            work.Output.Write($"{prefix}{pattern.Replace(Decode(line).ToString(), match => Ansi.Paint(match.Value, Tint.Warning))}\n");
        }
        else
        {
            work.Output.Write(prefix);
            work.Output.WriteLine(line);
        }
    }

    private ReadOnlySpan<char> Decode(ReadOnlySpan<byte> line, bool matters = true)
    {
        if (_characters.Length < line.Length)
        {
            work.Context.Memory.Require((long)line.Length * sizeof(char), "for so long a line");
            _characters = new char[Math.Max(line.Length, Chunks.Size)];
        }

        bool isUtf8 = Utf8.ToUtf16(line, _characters, out _, out int length, replaceInvalidSequences: false) == OperationStatus.Done;
        return isUtf8 ? _characters.AsSpan(0, length) : work.Context.Legacy.Decode(line, matters);
    }
}
