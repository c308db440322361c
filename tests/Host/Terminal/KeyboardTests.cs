using System.Reflection;
using CosmosKernel.Drivers.ConsoleDevices;
using CosmosKernel.Terminal.Input;
using CosmosKernel.Terminal.Keyboard;

namespace CosmosKernel.Tests.Host.Terminal;

/// <summary>Keys are scancodes in hex. "2A+1E" holds the first while it presses the second.</summary>
public class KeyboardTests
{
    [Theory]
    [InlineData("us", "23 12 26 26 18 39 2A+02 36+28 2B 1C", "hello !\"\\\r")]
    [InlineData("us", "3A 1E 02 2A+1E 2A+02 3A 1E", "A1a!a")]
    [InlineData("us", "3A+3A+3A 1E", "A")]
    [InlineData("us", "47 4C 52 53 4A 4E 37 E035 E01C", "750.-+*/\r")]
    [InlineData("us", "45 47 4C 4A 53", "\e[H-\e[3~")]
    [InlineData("us", "2A+48 E02A+E048", "\e[A\e[A")]
    [InlineData("us", "E038+1E", "\ea")]
    [InlineData("uk", "2A+03 2A+04 2A+28 2B 2A+2B 56 2A+29 E038+05 E038+12 E038+2A+12", "\"£@#~\\¬€éÉ")]
    [InlineData("de", "15 2C 1A 27 28 0C 2A+04 2A+08 35 56 2A+56 53", "zyüöäß§/-<>,")]
    [InlineData("de", "E038+10 E038+12 E038+08 E038+09 E038+0A E038+0B E038+0C E038+1B E038+56 E038+32 E038+03", "@€{[]}\\~|µ²")]
    [InlineData("de", "1D+E038+10", "@")]
    [InlineData("de", "0D 12 2A+0D 1E 29 2A+18 29 39 29 29 0D 2D", "éàÔ^^´x")]
    [InlineData("de", "29 0E 12 29 0D 12", "e^é")]
    [InlineData("de", "3A 28 0C 2A+28 E038+32", "Äßäµ")]
    [InlineData("fr", "10 11 1E 27 2C 32 03 2A+03 08 0A 0B 28 35 2A+33", "azqmw,é2èçàù!.")]
    [InlineData("fr", "1A 12 2A+1A 17 E038+0B E038+04 E038+07 E038+09 E038+0D E038+1B 3A 03", "êï@#|\\}¤É")]
    [InlineData("es", "27 2A+27 28 1E 2A+28 16 1A 12 0D 2A+0D 2B 29", "ñÑáüè¡¿çº")]
    [InlineData("es", "E038+29 E038+02 E038+03 E038+04 E038+05 E038+1A E038+1B E038+28 E038+2B E038+27 1E", "\\|@#~[]{}ã")]
    [InlineData("dvorak", "10 11 12 13 1F 20 27 2C 35 0C 2A+1A", "',.poes;z[?")]
    public void Keys_type_this(string layout, string keys, string text) =>
        Assert.Equal(text, string.Concat(Press(keys, layout).ReadKeys()));

    [Theory]
    [InlineData("2A+1E", ConsoleKey.A, ConsoleModifiers.Shift)]
    [InlineData("1D+1E", ConsoleKey.A, ConsoleModifiers.Control)]
    [InlineData("3A 38+1E", ConsoleKey.A, ConsoleModifiers.Alt)]
    [InlineData("38+E01D+2D", ConsoleKey.X, ConsoleModifiers.Alt | ConsoleModifiers.Control)]
    [InlineData("01", ConsoleKey.Escape, ConsoleModifiers.None)]
    [InlineData("1C", ConsoleKey.Enter, ConsoleModifiers.None)]
    [InlineData("1D+1C", ConsoleKey.Enter, ConsoleModifiers.Control)]
    [InlineData("0E", ConsoleKey.Backspace, ConsoleModifiers.None)]
    [InlineData("1D+0E", ConsoleKey.Backspace, ConsoleModifiers.Control)]
    [InlineData("38+0E", ConsoleKey.Backspace, ConsoleModifiers.Alt)]
    [InlineData("E048", ConsoleKey.UpArrow, ConsoleModifiers.None)]
    [InlineData("1D+E04B", ConsoleKey.LeftArrow, ConsoleModifiers.Control)]
    [InlineData("1D+2A+38+E04D", ConsoleKey.RightArrow, ConsoleModifiers.Alt | ConsoleModifiers.Control | ConsoleModifiers.Shift)]
    [InlineData("2A+E04F", ConsoleKey.End, ConsoleModifiers.Shift)]
    [InlineData("E047", ConsoleKey.Home, ConsoleModifiers.None)]
    [InlineData("E052", ConsoleKey.Insert, ConsoleModifiers.None)]
    [InlineData("1D+E053", ConsoleKey.Delete, ConsoleModifiers.Control)]
    [InlineData("E051", ConsoleKey.PageDown, ConsoleModifiers.None)]
    [InlineData("3B", ConsoleKey.F1, ConsoleModifiers.None)]
    [InlineData("2A+3D", ConsoleKey.F3, ConsoleModifiers.Shift)]
    [InlineData("3F", ConsoleKey.F5, ConsoleModifiers.None)]
    [InlineData("44", ConsoleKey.F10, ConsoleModifiers.None)]
    [InlineData("38+58", ConsoleKey.F12, ConsoleModifiers.Alt)]
    public void The_class_library_understands_the_key(string keys, ConsoleKey key, ConsoleModifiers modifiers)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Only the Unix build of System.Console parses sequences.");
        char[] sent = Assert.Single(Press(keys).ReadKeys()).ToCharArray();
        Assembly console = typeof(Console).Assembly;
        object formats = Activator.CreateInstance(console.GetType("System.TerminalFormatStrings")!, [null]);
        object[] arguments = [sent, formats, (byte)0, (byte)0x7F, 0, sent.Length];
        MethodInfo parse = console.GetType("System.IO.KeyParser")!.GetMethod("Parse", BindingFlags.Static | BindingFlags.NonPublic)!;

        var parsed = (ConsoleKeyInfo)parse.Invoke(null, arguments)!;
        Assert.Equal((key, modifiers, sent.Length), (parsed.Key, parsed.Modifiers, (int)arguments[4]!));
    }

    [Fact]
    public void Control_C_follows_the_layout_and_Break_quits() =>
        Assert.Equal([BreakSignal.Interrupt, BreakSignal.Quit], Press("1D+17 1D+E046", "dvorak").Signals);

    [Fact]
    public void Pause_is_neither_Control_nor_Num_Lock()
    {
        var decoder = new ScancodeDecoder();
        Assert.Equal([(0x39, true)], Convert.FromHexString("E11D45E19DC539").Select(decoder.Decode).OfType<(int, bool)>());
    }

    private static TestTerminal Press(string keys, string layout = "us")
    {
        var terminal = new TestTerminal();
        var decoder = new ScancodeDecoder();
        var keyboard = new CosmosKernel.Devices.Keyboard();
        keyboard.Connect(owner: null, terminal.Session);
        terminal.Session.Keys.Layout = KeyboardLayout.Find(layout)!;
        foreach (string chord in keys.Split(' '))
        {
            byte[][] downs = [.. chord.Split('+').Select(Convert.FromHexString)];
            IEnumerable<byte> ups = Enumerable.Reverse(downs).SelectMany(down => down.Select(code => (byte)(code | 0x80)));
            foreach (byte code in downs.SelectMany(down => down).Concat(ups))
            {
                if (decoder.Decode(code) is var (scancode, isDown))
                {
                    keyboard.Report(scancode, isDown);
                }
            }
        }

        return terminal;
    }
}
