using System.Text;
using System.Text.RegularExpressions;
using CosmosKernel.Shell.Display;
using CosmosKernel.Shell.Editing;

namespace CosmosKernel.Shell.Pager;

/// <summary>A screenful of a text whose lines wrap, and where it is.</summary>
internal sealed class PageView(PagedText text, bool showsNumbers)
{
    private const int TabWidth = 8;
    private const int NumberWidth = 7;

    /// <summary>Where the rows of the last long line start, since finding them takes as long as the line is.</summary>
    private (string Line, int Width, List<int> Starts) _wrapped = ("", 0, []);

    public (int Columns, int Rows) Size { get; set; }

    /// <summary>The last row of the screen is for the status.</summary>
    public int Height => Math.Max(Size.Rows - 1, 1);

    public long TopLine { get; private set; }

    public long BottomLine { get; private set; }

    public bool IsAtEnd { get; private set; }

    public Regex? Highlighted { get; set; }

    private int TopRow { get; set; }

    private int Width => Math.Max(Size.Columns - (showsNumbers ? NumberWidth + 1 : 0), TabWidth);

    public void GoTo(long line, int index = 0)
    {
        TopLine = text[line] is null ? Math.Clamp(line, text.First, Math.Max(text.Count - 1, text.First)) : line;
        TopRow = Math.Max(RowStarts(text[TopLine] ?? "").FindLastIndex(start => start <= index), 0);
    }

    /// <summary>Stops where the last row is at the bottom of the screen.</summary>
    public void Scroll(long rows)
    {
        if (rows < 0)
        {
            Back(-rows);
            return;
        }

        long moved = 0;
        while (moved < rows + Height - 1 && Forward())
        {
            moved++;
        }

        Back(rows == 0 ? moved : Math.Min(moved, Height - 1));
    }

    public void GoToEnd()
    {
        GoTo(long.MaxValue, int.MaxValue);
        Back(Height - 1);
    }

    /// <summary>The rows of the screen. There are fewer at the end of the text.</summary>
    public List<string> Draw()
    {
        List<string> rows = [];
        long number = TopLine = Math.Max(TopLine, text.First);
        for (int row = TopRow; rows.Count < Height && text[number] is { } line; number++, row = 0)
        {
            List<int> starts = RowStarts(line);
            for (row = Math.Min(row, starts.Count - 1); row < starts.Count && rows.Count < Height; row++)
            {
                string margin = showsNumbers ? Ansi.Paint($"{(row == 0 ? number + 1 : null),NumberWidth} ", Tint.Muted) : "";
                rows.Add(margin + DrawRow(line, starts[row], row + 1 < starts.Count ? starts[row + 1] : line.Length));
            }

            BottomLine = number;
            if (row < starts.Count)
            {
                IsAtEnd = false;
                return rows;
            }
        }

        IsAtEnd = text[number] is null;
        return rows;
    }

    private static int WidthOf(ReadOnlySpan<char> character, int column) => character[0] switch
    {
        '\t' => TabWidth - (column % TabWidth),
        _ when Printable.IsControl(character[0]) => Printable.Width(Printable.Escape(character.ToString())),
        _ => Printable.Width(character),
    };

    private bool Forward()
    {
        if (text[TopLine] is { } line && TopRow + 1 < RowStarts(line).Count)
        {
            TopRow++;
            return true;
        }

        if (text[TopLine + 1] is null)
        {
            return false;
        }

        (TopLine, TopRow) = (TopLine + 1, 0);
        return true;
    }

    private void Back(long rows)
    {
        while (rows > TopRow && text[TopLine - 1] is { } line)
        {
            rows -= TopRow + 1;
            (TopLine, TopRow) = (TopLine - 1, RowStarts(line).Count - 1);
        }

        TopRow = (int)Math.Max(TopRow - rows, 0);
    }

    private List<int> RowStarts(string line)
    {
        if (ReferenceEquals(_wrapped.Line, line) && _wrapped.Width == Width)
        {
            return _wrapped.Starts;
        }

        List<int> starts = [0];
        for (int index = 0, next, column = 0; index < line.Length; index = next)
        {
            next = TextSteps.Next(line, index);
            if (column + WidthOf(line.AsSpan(index..next), column) > Width)
            {
                starts.Add(index);
                column = 0;
            }

            column += WidthOf(line.AsSpan(index..next), column);
        }

        _wrapped = starts.Count > Height ? (line, Width, starts) : _wrapped;
        return starts;
    }

    private string DrawRow(string line, int start, int end)
    {
        bool[] isMarked = FindMarks(line, start, end);
        var row = new StringBuilder();
        bool isInverse = false;
        for (int index = start, next, column = 0; index < end; index = next)
        {
            next = TextSteps.Next(line, index);
            int width = WidthOf(line.AsSpan(index..next), column);
            row.Append(isMarked[index - start] == isInverse ? "" : isInverse ? Ansi.Reset : Ansi.Inverse);
            row.Append(line[index] == '\t' ? new(' ', width) : Printable.Escape(line[index..next]));
            isInverse = isMarked[index - start];
            column += width;
        }

        return row.Append(isInverse ? Ansi.Reset : "").ToString();
    }

    /// <summary>Of a long line, only the rows around this one are searched.</summary>
    private bool[] FindMarks(string line, int start, int end)
    {
        bool[] isMarked = new bool[end - start];
        int from = Math.Max(start - Width, 0);
        if (Highlighted is not null)
        {
            foreach (ValueMatch match in Highlighted.EnumerateMatches(line.AsSpan(from..Math.Min(end + Width, line.Length))))
            {
                int first = Math.Clamp(from + match.Index, start, end);
                isMarked.AsSpan((first - start)..(Math.Clamp(from + match.Index + match.Length, start, end) - start)).Fill(true);
            }
        }

        return isMarked;
    }
}
