using CosmosKernel.Collections;

namespace CosmosKernel.Terminal.Screen;

/// <summary>Rows of cells, and the rows that have scrolled off their top. Scrolling moves references, never cells.</summary>
internal sealed class Grid
{
    private readonly Cell[][] _rows;
    private readonly ArrayDeque<Cell[]> _history;

    public Grid(int columns, int rows, int historyLimit)
    {
        _history = new ArrayDeque<Cell[]>(historyLimit);
        _rows = new Cell[rows][];
        for (int row = 0; row < rows; row++)
        {
            _rows[row] = new Cell[columns];
        }
    }

    public int HistoryCount => _history.Count;

    /// <summary>How many rows the user has scrolled back. New output leaves the same rows in view.</summary>
    public int ScrolledBack
    {
        get;
        set => field = Math.Clamp(value, 0, HistoryCount);
    }

    /// <summary>Row -1 is the newest of the history.</summary>
    public Span<Cell> this[int row] => row < 0 ? _history[HistoryCount + row] : _rows[row];

    public void Fill(int firstRow, int endRow, Cell blank)
    {
        for (int row = firstRow; row < endRow; row++)
        {
            Erase(_rows[row], blank);
        }
    }

    /// <summary>Scrolls up by one row, which the history keeps.</summary>
    public void Advance(int endRow, Cell blank)
    {
        if (_history.Capacity > 0)
        {
            Cell[] spare = _history.IsFull && _history.TryPopFront(out Cell[]? oldest) ? oldest : new Cell[_rows[0].Length];
            _history.TryPushBack(_rows[0]);
            _rows[0] = spare;
            ScrolledBack += Math.Sign(ScrolledBack);
        }

        Shift(0, endRow, -1, blank);
    }

    /// <summary>Moves a range of rows down, or up for a negative distance. What leaves the range is lost.</summary>
    public void Shift(int firstRow, int endRow, int distance, Cell blank)
    {
        int kept = endRow - firstRow - 1;
        (int leaving, int entering) = distance < 0 ? (firstRow, endRow - 1) : (endRow - 1, firstRow);
        (int from, int to) = distance < 0 ? (firstRow + 1, firstRow) : (firstRow, firstRow + 1);
        for (int step = Math.Min(Math.Abs(distance), kept + 1); step > 0; step--)
        {
            Cell[] row = _rows[leaving];
            Array.Copy(_rows, from, _rows, to, kept);
            _rows[entering] = row;
            Erase(row, blank);
        }
    }

    public void ClearHistory()
    {
        _history.Clear();
        ScrolledBack = 0;
    }

    private static void Erase(Span<Cell> row, Cell blank)
    {
        if (blank == default)
        {
            row.Clear();
        }
        else
        {
            row.Fill(blank);
        }
    }
}
