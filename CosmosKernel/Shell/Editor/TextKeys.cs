using CosmosKernel.Shell.Editing;

namespace CosmosKernel.Shell.Editor;

/// <summary>The keys that move through a document and change it.</summary>
internal sealed class TextKeys(Document document, EditorScreen screen)
{
    private string _cut = "";
    private KeyPress _previous;

    // The column that Up and Down return to after a shorter line.
    private int _wantedColumn;

    public void Apply(KeyPress key)
    {
        Position cursor = document.Cursor;
        switch (key)
        {
            case { Text.Length: > 0 }:
                document.Insert(key.Text);
                break;
            case { Key: ConsoleKey.Enter }:
                document.Insert(document.NewLine);
                break;
            case { Key: ConsoleKey.Tab }:
                document.Insert("\t");
                break;
            case { Key: ConsoleKey.Backspace }:
                document.Replace(document.Before, cursor, "");
                break;
            case { Key: ConsoleKey.Delete } or { WithControl: ConsoleKey.D }:
                document.Replace(cursor, document.After, "");
                break;
            case { WithControl: ConsoleKey.K }:
                CutLine();
                break;
            case { WithControl: ConsoleKey.U or ConsoleKey.V }:
                document.Replace(cursor with { Index = 0 }, cursor with { Index = 0 }, _cut);
                break;
            case { Key: ConsoleKey.UpArrow or ConsoleKey.DownArrow }:
                MoveVertically(key.Key == ConsoleKey.UpArrow ? -1 : 1);
                break;
            case { Key: ConsoleKey.PageUp or ConsoleKey.PageDown }:
                int lines = key.Key == ConsoleKey.PageUp ? -screen.TextRows : screen.TextRows;
                screen.Scroll(lines);
                MoveVertically(lines);
                break;
            default:
                document.MoveTo(Destination(key, cursor));
                break;
        }

        _previous = key;
    }

    private Position Destination(KeyPress key, Position cursor) => key switch
    {
        { WithControl: ConsoleKey.Home } => default,
        { WithControl: ConsoleKey.End } => document.End,
        { WithControl: ConsoleKey.LeftArrow } when cursor.Index > 0 => cursor with { Index = TextSteps.PreviousWord(document.CurrentText, cursor.Index) },
        { WithControl: ConsoleKey.RightArrow } when cursor.Index < document.CurrentText.Length => cursor with { Index = TextSteps.NextWord(document.CurrentText, cursor.Index) },
        { Key: ConsoleKey.LeftArrow } => document.Before,
        { Key: ConsoleKey.RightArrow } => document.After,
        { Key: ConsoleKey.Home } or { WithControl: ConsoleKey.A } => cursor with { Index = 0 },
        { Key: ConsoleKey.End } or { WithControl: ConsoleKey.E } => cursor with { Index = document.CurrentText.Length },
        _ => cursor,
    };

    private void MoveVertically(int lines)
    {
        if (_previous.Key is not (ConsoleKey.UpArrow or ConsoleKey.DownArrow or ConsoleKey.PageUp or ConsoleKey.PageDown))
        {
            _wantedColumn = LineLayout.ColumnOf(document.CurrentText, document.Cursor.Index);
        }

        document.MoveTo(new(document.Cursor.Row + lines, 0));
        document.MoveTo(document.Cursor with { Index = LineLayout.IndexAt(document.CurrentText, _wantedColumn) });
    }

    /// <summary>Lines that are cut one after another are pasted together.</summary>
    private void CutLine()
    {
        Line line = document.Lines[document.Cursor.Row];
        if (line is not { Text: "", End: "" })
        {
            _cut = (_previous.WithControl == ConsoleKey.K ? _cut : "") + line.Text + (line.End.Length > 0 ? line.End : document.NewLine);
            document.Replace(document.Cursor with { Index = 0 }, document.NextLineStart, "");
        }
    }
}
