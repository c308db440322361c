using System.Text;
using CosmosKernel.Shell.Display;
using CosmosKernel.Shell.Editing;

namespace CosmosKernel.Shell.Editor;

/// <summary>Where the characters of a line stand on the screen. Tabs are expanded, and other controls are spelled out.</summary>
internal static class LineLayout
{
    private const int TabWidth = 4;

    public static int ColumnOf(string text, int index) => Walk(text).First(cell => cell.Index >= index).Column;

    /// <summary>The character that covers a column, or the end of the line.</summary>
    public static int IndexAt(string text, int column) => Walk(text).First(cell => cell.Column + cell.Width > column || cell.Index == text.Length).Index;

    /// <summary>What shows in a window of columns. A mark in the last column says that the line goes on.</summary>
    public static string Slice(string text, int left, int width)
    {
        var slice = new StringBuilder();
        int last = left + width - 1;
        foreach ((int index, int length, int column, int cells) in Walk(text).SkipWhile(cell => cell.Column + cell.Width <= left))
        {
            if (column + cells > last)
            {
                return slice.Append(' ', last - Math.Max(column, left)).Append(Ansi.Paint("›", Tint.Accent)).ToString();
            }

            string character = text.Substring(index, length);
            slice.Append(column < left || character is ['\t', ..] ? new(' ', column + cells - Math.Max(column, left))
                : character.Any(Printable.IsControl) ? Ansi.Paint(Printable.Escape(character), Tint.Warning)
                : character);
        }

        return slice.ToString();
    }

    /// <summary>Ends with an empty cell after the text.</summary>
    private static IEnumerable<(int Index, int Length, int Column, int Width)> Walk(string text)
    {
        int column = 0;
        for (int index = 0, next; index < text.Length; index = next)
        {
            next = TextSteps.Next(text, index);
            int width = text[index] == '\t' ? TabWidth - (column % TabWidth)
                : Printable.Width(Printable.IsControl(text[index]) ? Printable.Escape(text[index..next]) : text.AsSpan(index..next));
            yield return (index, next - index, column, width);
            column += width;
        }

        yield return (text.Length, 0, column, 0);
    }
}
