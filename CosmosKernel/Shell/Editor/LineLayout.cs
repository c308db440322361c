using System.Runtime.CompilerServices;
using System.Text;
using CosmosKernel.Shell.Display;
using CosmosKernel.Shell.Editing;

namespace CosmosKernel.Shell.Editor;

/// <summary>Where the characters of a line stand on the screen. Tabs are expanded, and other controls are spelled out.</summary>
internal static class LineLayout
{
    private const int TabWidth = 4;
    private const int MarkDistance = 2048;

    /// <summary>The columns of some places in each long line, so that a key costs no walk from the line's start.</summary>
    private static readonly ConditionalWeakTable<string, List<Mark>> Marks = [];

    public static int ColumnOf(string text, int index) =>
        Walk(text, mark => mark.Index <= index).First(cell => cell.Index >= index).Column;

    /// <summary>The character that covers a column, or the end of the line.</summary>
    public static int IndexAt(string text, int column) =>
        Walk(text, mark => mark.Column <= column).First(cell => cell.Column + cell.Width > column || cell.Index == text.Length).Index;

    /// <summary>Gives a line that was changed what is known of its old self before the change.</summary>
    public static void CarryOver(string old, string changed, int index)
    {
        if (changed.Length > MarkDistance && Marks.TryGetValue(old, out List<Mark>? marks))
        {
            Marks.AddOrUpdate(changed, marks.FindAll(mark => mark.Index < index));
        }
    }

    /// <summary>What shows in a window of columns. A mark in the last column says that the line goes on.</summary>
    public static string Slice(string text, int left, int width)
    {
        var slice = new StringBuilder();
        int last = left + width - 1;
        var shown = Walk(text, mark => mark.Column <= left).SkipWhile(cell => cell.Column + cell.Width <= left);
        foreach ((int index, int length, int column, int cells) in shown)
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

    /// <summary>Starts at the last mark that is early enough, and ends with an empty cell after the text.</summary>
    private static IEnumerable<(int Index, int Length, int Column, int Width)> Walk(string text, Predicate<Mark> isEarly)
    {
        List<Mark>? marks = text.Length > MarkDistance ? Marks.GetOrCreateValue(text) : null;
        (int start, int column) = marks?.FindLast(isEarly) ?? new(0, 0);
        for (int index = start, next; index < text.Length; index = next)
        {
            if (marks is not null && index >= (marks is [.., Mark last] ? last.Index : 0) + MarkDistance)
            {
                marks.Add(new(index, column));
            }

            next = TextSteps.Next(text, index);
            int width = text[index] == '\t' ? TabWidth - (column % TabWidth)
                : Printable.Width(Printable.IsControl(text[index]) ? Printable.Escape(text[index..next]) : text.AsSpan(index..next));
            yield return (index, next - index, column, width);
            column += width;
        }

        yield return (text.Length, 0, column, 0);
    }

    private sealed record Mark(int Index, int Column);
}
