using System.Text;
using CosmosKernel.Shell.Display;

namespace CosmosKernel.Shell.Editing;

/// <summary>
/// Keeps a prompt and its line on the screen by sending only what changed, so a character that is added at the end is simply echoed.
/// Rows count from the prompt's, and every move is relative. Of a line that is taller than the screen, it shows the part with the cursor.
/// </summary>
internal sealed class LineView(int columns, int rows)
{
    private Prompt? _prompt;
    private string _drawn = "";

    // A column equal to the width means that the row is full, and the terminal will wrap before the next character.
    private (int Row, int Column) _cursor;

    // The rows above this one have scrolled away.
    private int _topRow;

    public (int Columns, int Rows) Size => (columns, rows);

    /// <summary>
    /// Returns what takes the line off a terminal that has been resized. Some wrap their rows anew and some do not, so it goes up only as
    /// far as is safe with both.
    /// </summary>
    public string Erase(int newColumns)
    {
        int shownRow = _cursor.Row - _topRow;
        int rewrappedRow = ((shownRow * columns) + Math.Min(_cursor.Column, columns - 1)) / newColumns;
        return Ansi.Up(Math.Min(shownRow, rewrappedRow)) + '\r' + Ansi.EraseRestOfScreen;
    }

    /// <summary>Returns what to send to the terminal.</summary>
    public string Update(Prompt prompt, string line, int cursor)
    {
        string text = prompt.Plain + Printable.Escape(line);
        List<int> rowStarts = Wrap(text);
        int cursorIndex = TextSteps.Align(text, prompt.Plain.Length + Printable.Escape(line[..cursor]).Length);
        (int Row, int Column) target = Locate(text, rowStarts, cursorIndex);
        int topRow = Math.Clamp(_topRow, target.Row - rows + 1, target.Row);
        int end = topRow + rows < rowStarts.Count ? rowStarts[topRow + rows] : text.Length;
        int start = prompt == _prompt ? _drawn.AsSpan().CommonPrefixLength(text.AsSpan(0, end)) : 0;
        var output = new StringBuilder();
        if (start < end || start < _drawn.Length || topRow < _topRow)
        {
            start = topRow < _topRow ? Restart(output, rowStarts, topRow) : GoToChange(output, text, rowStarts, start, topRow);
            prompt.Paint(output, text, start, end);
            _cursor = LocateAfter(text, rowStarts, end);
            (_prompt, _drawn, _topRow) = (prompt, text[..end], topRow);
        }

        MoveTo(output, target);
        return output.ToString();
    }

    private static (int Row, int Column) Locate(string text, List<int> rowStarts, int index)
    {
        int row = rowStarts.FindLastIndex(start => start <= index);
        return (row, Printable.Width(text.AsSpan(rowStarts[row]..index)));
    }

    /// <summary>Where the terminal's cursor is once the text before an index has been written.</summary>
    private static (int Row, int Column) LocateAfter(string text, List<int> rowStarts, int index)
    {
        int row = Math.Max(rowStarts.FindLastIndex(start => start < index), 0);
        return (row, Printable.Width(text.AsSpan(rowStarts[row]..index)));
    }

    private List<int> Wrap(string text)
    {
        List<int> rowStarts = [0];
        for (int index = 0, next, column = 0; index < text.Length; index = next)
        {
            next = TextSteps.Next(text, index);
            int width = Printable.Width(text.AsSpan(index..next));
            if (column + width > columns)
            {
                rowStarts.Add(index);
                column = 0;
            }

            column += width;
        }

        return rowStarts;
    }

    /// <summary>Moves to the first difference and erases what follows. Returns the index to write from.</summary>
    private int GoToChange(StringBuilder output, string text, List<int> rowStarts, int start, int topRow)
    {
        if (start == _drawn.Length && LocateAfter(text, rowStarts, start) == _cursor)
        {
            return start;
        }

        start = Math.Min(TextSteps.Align(text, start), TextSteps.Align(_drawn, start));

        // No move leads to just past a full row; only writing its last character does.
        if (LocateAfter(text, rowStarts, start).Column == columns)
        {
            start = TextSteps.Previous(text, start);
        }

        (int Row, int Column) place = LocateAfter(text, rowStarts, start);
        if (place.Row < _topRow)
        {
            return Restart(output, rowStarts, topRow);
        }

        MoveTo(output, place);
        output.Append(Ansi.EraseRestOfScreen);
        return start;
    }

    /// <summary>Erases all that shows of the line, to write it anew from a row on.</summary>
    private int Restart(StringBuilder output, List<int> rowStarts, int topRow)
    {
        MoveTo(output, (_topRow, 0));
        output.Append(Ansi.EraseRestOfScreen);
        return rowStarts[topRow];
    }

    private void MoveTo(StringBuilder output, (int Row, int Column) place)
    {
        if (place != _cursor)
        {
            int column = Math.Min(place.Column, columns - 1);
            output.Append(Ansi.Up(_cursor.Row - place.Row)).Append(Ansi.Down(place.Row - _cursor.Row));
            output.Append('\r').Append(Ansi.Right(column));
            _cursor = (place.Row, column);
        }
    }
}
