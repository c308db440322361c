using System.Text;
using CosmosKernel.Shell.Display;
using CosmosKernel.Shell.Editing;

namespace CosmosKernel.Shell.Editor;

/// <summary>The editor's picture: a title bar, numbered lines, a row for messages, and the keys. Only rows that changed are sent.</summary>
internal sealed class EditorScreen(Document document, EditedFile file, int columns, int rows)
{
    private const int OtherRows = 3;
    private const int FewestDigits = 3;
    private const string BarStyle = "\e[44;97m";

    private static readonly (string Key, string Action)[] Keys =
    [
        ("^S", "Save"), ("^Q", "Quit"), ("^F", "Find"), ("^Z", "Undo"), ("^K", "Cut line"), ("^U", "Paste"),
        ("^O", "Save as"), ("^N", "Next"), ("^G", "Go to line"), ("^Y", "Redo"),
    ];

    private string?[] _shown = new string?[rows];
    private int _top;
    private int _left;

    public (int Columns, int Rows) Size => (columns, rows);

    public int TextRows => rows - OtherRows;

    public (string Text, Tint Tint) Message { get; set; } = ("", Tint.None);

    /// <summary>Sends every row next time, for when something else has written on the screen.</summary>
    public void Invalidate() => Array.Clear(_shown);

    public void Resize((int Columns, int Rows) size)
    {
        _shown = new string?[size.Rows];
        (columns, rows) = size;
        Scroll(0);
    }

    public void Scroll(int lines) => _top = Math.Clamp(_top + lines, 0, Math.Max(document.Lines.Count - TextRows, 0));

    /// <summary>Returns what to send. With an answer, the message is a question, and the cursor stands in that answer.</summary>
    public string Draw(LineBuffer? answer = null)
    {
        int digits = Math.Max($"{document.Lines.Count}".Length, FewestDigits);
        int gutter = digits + "  ".Length;
        int width = columns - gutter;
        int column = LineLayout.ColumnOf(document.CurrentText, document.Cursor.Index);
        _top = Math.Clamp(_top, document.Cursor.Row - TextRows + 1, document.Cursor.Row);
        _left = Follow(_left, column, width);

        var output = new StringBuilder();
        Put(output, 0, Title(column));
        for (int row = _top; row < _top + TextRows; row++)
        {
            string number = Ansi.Paint($" {$"{row + 1}".PadLeft(digits)} ", row == document.Cursor.Row ? Tint.Accent : Tint.Muted);
            string text = row < document.Lines.Count ? number + LineLayout.Slice(document.Lines[row].Text, _left, width) : "";
            Put(output, row - _top + 1, text);
        }

        string message = Printable.Truncate(" " + Printable.Escape(Message.Text), answer is null ? columns : columns / 2);
        (int Row, int Column) cursor = (document.Cursor.Row - _top + 1, gutter + column - _left);
        string reply = "";
        if (answer is not null)
        {
            int room = columns - Printable.Width(message);
            int answerColumn = LineLayout.ColumnOf(answer.Text, answer.Cursor);
            int left = Follow(0, answerColumn, room);
            (reply, cursor) = (LineLayout.Slice(answer.Text, left, room), (TextRows + 1, columns - room + answerColumn - left));
        }

        Put(output, TextRows + 1, Ansi.Paint(message, Message.Tint) + reply);
        Put(output, TextRows + 2, KeyBar());
        return output.Append(Ansi.MoveTo(cursor.Row, cursor.Column)).ToString();
    }

    /// <summary>Scrolls sideways by half a window at a time, so that typing does not redraw every row.</summary>
    private static int Follow(int left, int column, int width) =>
        column < width - 1 && left > column ? 0 : column >= left && column < left + width - 1 ? left : column - (width / 2);

    private string Title(int column)
    {
        string ends = document.NewLine switch { "\r\n" => "CRLF", "\r" => "CR", _ => "LF" };
        string facts = $"{document.Cursor.Row + 1}:{column + 1}   {file.Form.Name}{(file.Form.HasMark ? " BOM" : "")}   {ends} ";
        string state = document.IsModified ? "  ● modified " : " ";
        int room = Math.Max(columns - facts.Length - state.Length - 1, 1);
        string name = " " + Printable.Shorten(Printable.Escape(file.Path ?? "new file"), room) + state;
        return BarStyle + Printable.Truncate(name + Printable.Padding(name, columns - facts.Length) + facts, columns) + Ansi.Reset;
    }

    private string KeyBar()
    {
        var bar = new StringBuilder();
        int width = 0;
        foreach ((string key, string action) in Keys)
        {
            width += $" {key}  {action} ".Length;
            if (width < columns)
            {
                bar.Append(BarStyle).Append(' ').Append(key).Append(' ').Append(Ansi.Reset).Append(' ').Append(action).Append(' ');
            }
        }

        return bar.ToString();
    }

    private void Put(StringBuilder output, int row, string text)
    {
        if (_shown[row] != text)
        {
            _shown[row] = text;
            output.Append(Ansi.MoveTo(row, 0)).Append(Ansi.EraseRestOfLine).Append(text);
        }
    }
}
