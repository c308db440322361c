using CosmosKernel.Shell.Display;

namespace CosmosKernel.Shell.Commands.Files;

/// <summary>Lays names out down the columns, in as few rows as the width allows.</summary>
internal static class NameColumns
{
    private const int Gap = 2;

    public static void Write(CommandContext context, OutputBuffer output, (string Text, Tint Tint)[] names, int width)
    {
        int[] widths = Array.ConvertAll(names, name => Printable.Width(name.Text));
        int rows = names.Length;
        for (int columns = Math.Min(names.Length, width / (1 + Gap)); columns > 1 && rows == names.Length; columns--)
        {
            int needed = (names.Length + columns - 1) / columns;
            rows = ColumnWidths(widths, needed).Sum() - Gap < width ? needed : rows;
        }

        int[] columnWidths = ColumnWidths(widths, Math.Max(rows, 1));
        for (int row = 0; row < rows; row++)
        {
            for (int index = row; index < names.Length; index += rows)
            {
                output.Write(context.Paint(names[index].Text, names[index].Tint));
                output.Write(index + rows < names.Length ? new string(' ', columnWidths[index / rows] - widths[index]) : "\n");
            }
        }
    }

    private static int[] ColumnWidths(int[] widths, int rows) => [.. widths.Chunk(rows).Select(column => column.Max() + Gap)];
}
