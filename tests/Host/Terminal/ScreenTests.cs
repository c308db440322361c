using System.Text;
using CosmosKernel.Terminal;
using CosmosKernel.Terminal.Screen;

namespace CosmosKernel.Tests.Host.Terminal;

public class ScreenTests
{
    [Theory]
    [InlineData("ab\ncd", "ab|cd", 2, 1)]
    [InlineData("0123456789", "0123456789", 9, 0)]
    [InlineData("0123456789\nx", "0123456789|x", 1, 1)]
    [InlineData("0123456789\e[31mx", "0123456789|x", 1, 1)]
    [InlineData("0123456789\rx", "x123456789", 1, 0)]
    [InlineData("\e[?7l0123456789xyz", "012345678z", 9, 0)]
    [InlineData("a\tb\tc", "a       bc", 9, 0)]
    [InlineData("abc\e[Zx", "xbc", 1, 0)]
    [InlineData("\b\bab\bc", "ac", 2, 0)]
    [InlineData("1\n2\n3\n4\n5", "2|3|4|5", 1, 3)]
    [InlineData("\e[2;3Hx\e[Ay\e[2Bz\e[9Dw", "   y|  x|w   z", 1, 2)]
    [InlineData("\e[99999999999;999Hx", "|||         x", 9, 3)]
    [InlineData("abc\e[Ed\e[Fe\e[5Gf\e[3dg", "ebc f|d|     g", 6, 2)]
    [InlineData("abcdef\e[3G\e[K", "ab", 2, 0)]
    [InlineData("abcdef\e[3G\e[1K", "   def", 2, 0)]
    [InlineData("abcdef\e[3G\e[2X", "ab  ef", 2, 0)]
    [InlineData("abcdef\e[3G\e[2P", "abef", 2, 0)]
    [InlineData("abcdefghi\e[3G\e[2@", "ab  cdefgh", 2, 0)]
    [InlineData("abc\r\e[4hxy\e[4lz", "xyzbc", 3, 0)]
    [InlineData("ab\ncd\nef\e[2;2H\e[J", "ab|c", 1, 1)]
    [InlineData("ab\ncd\nef\e[2;1H\e[1J", "| d|ef", 0, 1)]
    [InlineData("ab\ncd\e[2J", "", 2, 1)]
    [InlineData("1\n2\n3\n4\e[2H\e[L", "1||2|3", 0, 1)]
    [InlineData("1\n2\n3\n4\e[2H\e[2M", "1|4", 0, 1)]
    [InlineData("1\n2\n3\n4\e[2;3r\e[3H\nx", "1|3|x|4", 1, 2)]
    [InlineData("1\n2\n3\n4\e[2;3r\e[2H\eMx", "1|x|2|4", 1, 1)]
    [InlineData("1\n2\n3\n4\e[2S\e[T", "|3|4", 1, 3)]
    [InlineData("a\e7\nbc\e8d", "ad|bc", 2, 0)]
    [InlineData("main\e[?1049h\e[Hfull", "full", 4, 0)]
    [InlineData("main\e[?1049h\e[H1\n2\e7\n3\n4\n5\e[?1049l!", "main!", 5, 0)]
    [InlineData("a\e[?1049h\e[2;3r\ecb", "b", 1, 0)]
    [InlineData("éΩЖ─", "éΩЖ─", 4, 0)]
    [InlineData("e\u0301x\u0301", "éx", 2, 0)]
    [InlineData("012345678漢x", "012345678|漢 x", 3, 1)]
    [InlineData("a\e]0;title\ab\ePdata\e\\c\e(Bd\e[>4;2me", "abcde", 5, 0)]
    [InlineData("\e]unfinished\nprompt", "|prompt", 6, 1)]
    [InlineData("\e[12\u0018a\u009Bb", "ab", 2, 0)]
    public void Output_leaves_this_text_and_cursor(string output, string text, int column, int row)
    {
        TestTerminal terminal = new TestTerminal().Write(output);
        Assert.Equal((text, (column, row, CursorShape.Block)), (terminal.Text, terminal.Frame.Cursor));
    }

    [Fact]
    public void Broken_UTF8_shows_a_mark_and_spares_its_neighbours()
    {
        var terminal = new TestTerminal();
        terminal.Session.Write([(byte)'a', 0xE2, 0x82, (byte)'b', 0xFF, 0xC3, 0xC3, 0xA9]);
        Assert.Equal("a\uFFFDb\uFFFD\uFFFDé", terminal.Text);
    }

    [Fact]
    public void Styles_are_selected_in_every_notation()
    {
        static TextStyle After(string parameters) => new TestTerminal().Write($"\e[{parameters}mx").Cells[0].Style;

        Assert.Equal(new TextStyle(Color.Indexed(1), Color.Indexed(12), TextEffects.Bold | TextEffects.Underline), After("1;4;31;104"));
        Assert.Equal(new TextStyle(Color.Indexed(208), Color.Rgb(1, 2, 3), TextEffects.Inverse), After("38;5;208;48;2;1;2;3;7"));
        Assert.Equal(new TextStyle(Color.Rgb(1, 2, 3), Color.Rgb(4, 5, 6), TextEffects.Strike), After("38:2::1:2:3;48:2:4:5:6;9"));
        Assert.Equal(default, After("1;2;4;7;31;41;22;4:0;27;39;49"));
        Assert.Equal(default, After("31;;58;5;1;38;5;300"));
    }

    [Fact]
    public void Erasing_paints_the_background_alone() =>
        Assert.All(new TestTerminal().Write("\e[4;31;44m\e[2J").Cells, cell => Assert.Equal(new Cell(0, new(default, Color.Indexed(4), default)), cell));

    [Fact]
    public void Scrollback_holds_still_under_output_and_ends_at_a_key()
    {
        TestTerminal terminal = new TestTerminal(columns: 12).Write("1\n2\n3\n4\n5\n6\n7");
        terminal.Session.ScrollBack(1);
        Assert.Equal(("2     ↑ 2/3|3|4|5", CursorShape.None), (terminal.Text, terminal.Frame.Cursor.Shape));
        Assert.Equal("2     ↑ 3/4|3|4|5", terminal.Write("\n8").Text);
        terminal.Session.ScrollBack(9);
        Assert.Equal("1     ↑ 4/4|2|3|4", terminal.Text);
        terminal.Session.Type("x");
        Assert.Equal("5|6|7|8", terminal.Text);
    }

    [Fact]
    public void History_keeps_the_newest_rows_of_the_main_screen()
    {
        TestTerminal terminal = new TestTerminal(columns: 20).Write(string.Join('\n', Enumerable.Range(1, 3000)));
        terminal.Write("\e[?1049h\n\n\n\n\n\e[?1049l").Session.ScrollBack(9999);
        Assert.Equal("1997    ↑ 1000/1000|1998|1999|2000", terminal.Text);
        Assert.Equal("2997|2998|2999|3000", terminal.Write("\e[3J").Text);
    }

    [Fact]
    public void Queries_are_answered_ahead_of_typed_keys_and_kept_off_the_serial_line()
    {
        TestTerminal terminal = new TestTerminal().Receive("k").Write("a\nb\e[6n\e[c\e[18t\u0005\eZ\e[>c\e]11;?\a\e[?1000;25l\eP$qm\e\\");
        Assert.Equal(["\e[2;2R", "\e[?6c", "\e[8;4;10t", "k"], terminal.ReadKeys());
        Assert.Equal("a\r\nb\e[?25l", Encoding.UTF8.GetString([.. terminal.Mirror]));
    }

    [Fact]
    public void The_bell_takes_a_pitch_and_a_length() =>
        Assert.Equal([Tone.Bell, new Tone(440, 50), Tone.Bell], new TestTerminal().Write("\a\e[10;440]\e[11;50]\a\e[10]\e[11]\a\e]0;t\a").Tones);

    [Fact]
    public void A_second_terminal_on_the_mirror_shows_the_same_and_says_nothing() => RandomOutput.Bytes.SampleSeeded(
        output =>
        {
            TestTerminal whole = new(), byByte = new(), second = new();
            whole.Session.Write(output);
            Array.ForEach(output, next => byByte.Session.Write([next]));
            second.Session.Write([.. whole.Mirror]);

            Assert.Equal(whole.Mirror, byByte.Mirror);
            Assert.Equal(whole.Cells, byByte.Cells);
            Assert.Equal(whole.Cells, second.Cells);
            Assert.Equal(whole.Frame.Cursor, second.Frame.Cursor);
            Assert.False(second.Input.HasKey);
        },
        count: 2000);
}
