namespace CosmosKernel.Terminal.Screen;

/// <summary>A copy of what is to be seen, so that drawing it holds up no writer.</summary>
internal sealed class Frame(int columns, int rows)
{
    private readonly Cell[] _cells = new Cell[columns * rows];

    public int Columns => columns;

    public int Rows => rows;

    public (int Column, int Row, CursorShape Shape) Cursor { get; set; }

    public Span<Cell> Row(int row) => _cells.AsSpan(row * columns, columns);
}
