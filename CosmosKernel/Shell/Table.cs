using System.Text;
using CosmosKernel.Shell.Display;

namespace CosmosKernel.Shell;

/// <summary>Text in aligned columns. Control characters in cells are spelled out, so any name is safe to add.</summary>
/// <param name="headings">The column heads; with none, the table has no head row.</param>
public sealed class Table(params string[] headings)
{
    private const string Gap = "  ";

    private readonly List<(string Text, Tint Tint)[]> _rows = headings.Length == 0 ? [] : [[.. headings.Select(heading => (heading, Tint.Heading))]];

    /// <summary>The columns, counted from 0, that are aligned to the right.</summary>
    public IReadOnlyList<int> RightAligned { get; init; } = [];

    internal string Indent { get; init; } = "";

    /// <summary>Adds a row. A cell is any value, or a pair such as <c>("failed", Tint.Bad)</c>.</summary>
    public void Add(params object?[] cells) => _rows.Add([.. cells.Select(ToCell)]);

    /// <summary>Writes the table to a command's output, in colour if that is the terminal.</summary>
    public void WriteTo(CommandContext context)
    {
        int[] widths = new int[_rows.Count == 0 ? 0 : _rows.Max(row => row.Length)];
        foreach ((string Text, Tint Tint)[] row in _rows)
        {
            for (int column = 0; column < row.Length; column++)
            {
                widths[column] = Math.Max(widths[column], Printable.Width(row[column].Text));
            }
        }

        foreach ((string Text, Tint Tint)[] row in _rows)
        {
            var line = new StringBuilder(Indent);
            for (int column = 0; column < row.Length; column++)
            {
                string padding = Printable.Padding(row[column].Text, widths[column]);
                string text = context.Paint(row[column].Text, row[column].Tint);
                line.Append(RightAligned.Contains(column) ? padding + text : text + padding).Append(Gap);
            }

            context.Out.WriteLine(line.ToString().TrimEnd(' '));
        }
    }

    private static (string Text, Tint Tint) ToCell(object? value) =>
        value is ValueTuple<string, Tint>(string text, Tint tint) ? (Printable.Escape(text), tint) : (Printable.Escape(value?.ToString() ?? ""), Tint.None);
}
