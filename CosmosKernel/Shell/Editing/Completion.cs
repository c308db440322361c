using System.Text;
using CosmosKernel.Shell.Display;

namespace CosmosKernel.Shell.Editing;

/// <summary>What Tab found.</summary>
/// <param name="Start">Where the word at the cursor starts.</param>
/// <param name="Replacement">What that word becomes, or null if nothing can be added to it.</param>
/// <param name="Choices">The names that fit.</param>
internal sealed record Completion(int Start, string? Replacement, IReadOnlyList<(string Text, Tint Tint)> Choices)
{
    private const int MostRows = 20;
    private const int Gap = 2;

    /// <summary>The choices in columns, as many as are worth reading.</summary>
    public string List(int width)
    {
        int columnWidth = Choices.Max(choice => Printable.Width(Printable.Escape(choice.Text))) + Gap;
        int columns = Math.Max(width / columnWidth, 1);
        int count = Math.Min(Choices.Count, columns * MostRows);
        int rows = (count + columns - 1) / columns;
        var list = new StringBuilder();
        for (int row = 0; row < rows; row++)
        {
            for (int index = row; index < count; index += rows)
            {
                string text = Printable.Escape(Choices[index].Text);
                list.Append(Ansi.Paint(text, Choices[index].Tint)).Append(index + rows < count ? Printable.Padding(text, columnWidth) : "\n");
            }
        }

        return list + (count < Choices.Count ? Ansi.Paint($"and {Choices.Count - count} more", Tint.Muted) + "\n" : "");
    }
}
