using System.Text;

namespace CosmosKernel.Terminal.Screen;

/// <summary>The cells, the cursor and the modes of a VT-style screen. Positions count from 0 and are clamped. Not thread-safe.</summary>
internal sealed class TextScreen
{
    public const int HistoryRows = 1000;
    public const int TabWidth = 8;

    private static readonly TextStyle BadgeStyle = new(Color.Indexed(3), default, TextEffects.Inverse);

    private readonly Grid _main;
    private Grid? _alternate;
    private SavedCursor _savedOnMain;
    private SavedCursor _savedOnAlternate;
    private int _regionTop;
    private int _regionEnd;

    // As on a VT100, the cursor stays on the last column until another character needs room.
    private bool _isWrapPending;

    public TextScreen(int columns, int rows, int historyRows = HistoryRows)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(columns, 2);
        ArgumentOutOfRangeException.ThrowIfLessThan(rows, 2);
        Columns = columns;
        Rows = _regionEnd = rows;
        _main = new Grid(columns, rows, historyRows);
    }

    public int Columns { get; }

    public int Rows { get; }

    public int Column { get; private set; }

    public int Row { get; private set; }

    public TextStyle Style { get; set; }

    public bool Wraps { get; set; } = true;

    public bool Inserts { get; set; }

    public bool IsCursorVisible { get; set; } = true;

    public CursorShape CursorShape { get; set; } = CursorShape.Block;

    public bool IsAlternate => _alternate is not null;

    private Grid Grid => _alternate ?? _main;

    private ref SavedCursor Saved => ref _alternate is null ? ref _savedOnMain : ref _savedOnAlternate;

    private Cell Blank => new(0, new TextStyle(default, Style.Background, TextEffects.None));

    private bool IsInRegion => Row >= _regionTop && Row < _regionEnd;

    public void Print(ReadOnlySpan<byte> ascii)
    {
        TextStyle style = Style;
        while (!ascii.IsEmpty)
        {
            Span<Cell> cells = Claim(ascii.Length);
            for (int index = 0; index < cells.Length; index++)
            {
                cells[index] = new Cell(ascii[index], style);
            }

            ascii = ascii[cells.Length..];
        }
    }

    public void Print(Rune character)
    {
        int width = CharacterWidth.Of(character);
        if (width == 0)
        {
            Combine(character);
            return;
        }

        _isWrapPending |= Column + width > Columns;
        Span<Cell> cells = Claim(width);
        cells.Fill(new Cell(0, Style));
        cells[0] = new Cell(character.Value, Style);
    }

    public void MoveTo(int column, int row)
    {
        Column = Math.Clamp(column, 0, Columns - 1);
        Row = Math.Clamp(row, 0, Rows - 1);
        _isWrapPending = false;
    }

    /// <summary>Moves down, or up for a negative distance, without leaving the scrolling region.</summary>
    public void MoveDown(int distance) =>
        MoveTo(Column, Math.Clamp(Row + distance, Row >= _regionTop ? _regionTop : 0, (Row < _regionEnd ? _regionEnd : Rows) - 1));

    public void MoveByTabs(int count)
    {
        if (count < 0 || !_isWrapPending)
        {
            MoveTo(((count < 0 ? Column + TabWidth - 1 : Column) / TabWidth + count) * TabWidth, Row);
        }
    }

    public void LineFeed()
    {
        if (Row == _regionEnd - 1 && _regionTop == 0)
        {
            Grid.Advance(_regionEnd, Blank);
        }
        else if (Row == _regionEnd - 1)
        {
            ShiftRegion(-1);
        }

        MoveDown(1);
    }

    public void ReverseLineFeed()
    {
        if (Row == _regionTop)
        {
            ShiftRegion(1);
        }

        MoveDown(-1);
    }

    public void SetRegion(int top, int end)
    {
        end = Math.Min(end, Rows);
        if (end - top >= 2)
        {
            (_regionTop, _regionEnd) = (top, end);
            MoveTo(0, 0);
        }
    }

    public void ShiftRegion(int distance) => Grid.Shift(_regionTop, _regionEnd, distance, Blank);

    /// <summary>Inserts rows at the cursor, or deletes them for a negative count.</summary>
    public void InsertRows(int count)
    {
        if (IsInRegion)
        {
            Grid.Shift(Row, _regionEnd, count, Blank);
            MoveTo(0, Row);
        }
    }

    /// <summary>Inserts blanks at the cursor, or deletes cells for a negative count.</summary>
    public void InsertCells(int count)
    {
        Span<Cell> rest = Grid[Row][Column..];
        int length = Math.Min(Math.Abs(count), rest.Length);
        if (count > 0)
        {
            rest[..^length].CopyTo(rest[length..]);
            rest[..length].Fill(Blank);
        }
        else
        {
            rest[length..].CopyTo(rest);
            rest[^length..].Fill(Blank);
        }

        _isWrapPending = false;
    }

    public void EraseCells(int firstColumn, int endColumn)
    {
        Grid[Row][firstColumn..Math.Min(endColumn, Columns)].Fill(Blank);
        _isWrapPending = false;
    }

    public void EraseRows(int firstRow, int endRow) => Grid.Fill(firstRow, endRow, Blank);

    public void EraseHistory() => _main.ClearHistory();

    public void SaveCursor() => Saved = new SavedCursor(Column, Row, Style, _isWrapPending);

    public void RestoreCursor() => (Column, Row, Style, _isWrapPending) = Saved;

    /// <summary>Switches to an empty screen without history, or back to the main one as it was left.</summary>
    public void UseAlternate(bool isAlternate)
    {
        _main.ScrolledBack = 0;
        _alternate = isAlternate ? new Grid(Columns, Rows, historyLimit: 0) : null;
    }

    public void ResetModes()
    {
        Style = default;
        Saved = default;
        Wraps = IsCursorVisible = true;
        Inserts = false;
        CursorShape = CursorShape.Block;
        (_regionTop, _regionEnd) = (0, Rows);
    }

    /// <summary>Moves the view into the history, or out of it for a negative distance. Returns whether it moved.</summary>
    public bool ScrollBack(int rows)
    {
        int before = Grid.ScrolledBack;
        Grid.ScrolledBack += rows;
        return Grid.ScrolledBack != before;
    }

    public void CopyTo(Frame frame)
    {
        int back = Grid.ScrolledBack;
        for (int row = 0; row < Rows; row++)
        {
            Grid[row - back].CopyTo(frame.Row(row));
        }

        frame.Cursor = IsCursorVisible && back == 0 ? (Column, Row, CursorShape) : default;
        if (back > 0)
        {
            string badge = $" ↑ {back}/{Grid.HistoryCount} ";
            for (int fromEnd = Math.Min(badge.Length, Columns); fromEnd > 0; fromEnd--)
            {
                frame.Row(0)[^fromEnd] = new Cell(badge[^fromEnd], BadgeStyle);
            }
        }
    }

    /// <summary>Moves the cursor over as many of the wanted cells as one row has, and returns them.</summary>
    private Span<Cell> Claim(int wanted)
    {
        if (_isWrapPending && Wraps)
        {
            Column = 0;
            LineFeed();
        }

        int count = Math.Min(wanted, Columns - Column);
        if (Inserts)
        {
            InsertCells(count);
        }

        Span<Cell> cells = Grid[Row].Slice(Column, count);
        _isWrapPending = Column + count == Columns;
        Column = Math.Min(Column + count, Columns - 1);
        return cells;
    }

    private void Combine(Rune mark)
    {
        int column = _isWrapPending ? Column : Column - 1;
        if (column >= 0 && Accents.Compose(Grid[Row][column].CodePoint, mark.Value) is char composed)
        {
            Grid[Row][column] = Grid[Row][column] with { CodePoint = composed };
        }
    }

    private readonly record struct SavedCursor(int Column, int Row, TextStyle Style, bool IsWrapPending);
}
