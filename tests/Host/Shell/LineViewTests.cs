using System.Text;
using CosmosKernel.Shell.Editing;
using CosmosKernel.Terminal;
using CosmosKernel.Terminal.Screen;
using CsCheck;

namespace CosmosKernel.Tests.Host.Shell;

public class LineViewTests
{
    private const int Columns = 7;

    private static readonly Gen<string[][]> Batches =
        Gen.OneOf("a", "b", "c", "漢", "😀", "\u0301", "xyz漢uvw", "\x7F", "\x7F", "\e[D", "\e[D", "\e[C", "\e[H", "\e[F", "\e[3~", "\x0B", "\x15", "\x19").Array[1, 4].Array[1, 30];

    /// <summary>The judge is a tall terminal that is simply given the whole line.</summary>
    [Theory]
    [InlineData(3)]
    [InlineData(40)]
    public void The_screen_shows_the_line_after_any_keys(int rows) => Batches.SampleSeeded(batches =>
    {
        var terminal = new TerminalSession(Columns, rows, TimeProvider.System);
        var view = new LineView(Columns, rows);
        var prompt = Prompt.For("/");
        var line = new LineBuffer();
        foreach (string[] keys in batches.TakeWhile(_ => line.Text.Length < 100))
        {
            Array.ForEach(keys, key => line.Apply(KeyPress.Decode(key)));
            terminal.Write(Encoding.UTF8.GetBytes(view.Update(prompt, line.Text, line.Cursor)));

            string text = prompt.Plain + line.Text;
            int cursor = TextSteps.Align(text, prompt.Plain.Length + line.Cursor);
            Frame expected = Print(text);
            (int column, int row) = Locate(text, cursor);
            Frame actual = Copy(terminal);
            Assert.Equal(column, actual.Cursor.Column);
            Assert.Equal(RowsOf(expected, row - actual.Cursor.Row, rows), RowsOf(actual, 0, rows));
        }
    }, count: 150);

    [Fact]
    public void Typing_at_the_end_sends_only_the_character()
    {
        var view = new LineView(Columns, rows: 3);
        var prompt = Prompt.For("/");
        string line = "";
        view.Update(prompt, line, 0);
        foreach (char next in "abcdefg漢漢漢漢漢hijklmnopqrstuvwxyz")
        {
            line += next;
            Assert.Equal($"{next}", view.Update(prompt, line, line.Length));
        }
    }

    /// <summary>The cell of the character at an index: where it lands if it is drawn inverted.</summary>
    private static (int Column, int Row) Locate(string text, int index)
    {
        Frame frame = Print(text[..index] + "\e[7m" + text[index..]);
        return index == text.Length ? (frame.Cursor.Column, frame.Cursor.Row)
            : Enumerable.Range(0, int.MaxValue).Select(cell => (Column: cell % Columns, Row: cell / Columns)).First(cell => frame.Row(cell.Row)[cell.Column].Style != frame.Row(0)[0].Style);
    }

    private static Frame Print(string text)
    {
        var terminal = new TerminalSession(Columns, 200, TimeProvider.System);
        terminal.Write(Encoding.UTF8.GetBytes(text));
        return Copy(terminal);
    }

    private static Frame Copy(TerminalSession terminal)
    {
        var frame = new Frame(terminal.Columns, terminal.Rows);
        terminal.CopyTo(frame);
        return frame;
    }

    private static string[] RowsOf(Frame frame, int first, int count) =>
        [.. Enumerable.Range(first, count).Select(row => string.Concat(frame.Row(row).ToArray().Select(cell => new Rune(Math.Max(cell.CodePoint, ' ')))))];
}
