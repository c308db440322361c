using System.Text;
using Cosmos.System;
using Cosmos.System.ScanMaps;
using CosmosKernel.Compatibility.Input;
using CosmosKernel.Terminal;
using CosmosKernel.Terminal.Keyboard;
using CosmosKernel.Terminal.Screen;

namespace CosmosKernel.Tests.Host.CosmosApi;

public sealed class KeyTests
{
    private readonly TerminalSession _session = new(10, 4, TimeProvider.System);

    public KeyTests() => _session.Input.SignalsBreak = false;

    [Theory]
    [InlineData("a", "A a None")]
    [InlineData("?", "Slash ? Shift")]
    [InlineData("é", "NoName é None")]
    [InlineData("\r", "Enter \0 None")]
    [InlineData("\e", "Escape \0 None")]
    [InlineData("\x7F", "Backspace \b None")]
    [InlineData("\x13", "S \0 Control")]
    [InlineData("\ex", "X x Alt")]
    [InlineData("\e[1;5D", "LeftArrow \0 Control")]
    [InlineData("\e[24~", "F12 \0 None")]
    [InlineData("\e[99~", "NoName \0 None")]
    public void What_a_terminal_sends_becomes_a_key(string sent, string expected)
    {
        _session.Input.TryAdd(Encoding.UTF8.GetBytes(sent));
        Assert.Equal(expected, Next());
    }

    [Theory]
    [InlineData(typeof(US_Standard), "2A 03", "D2 @ Shift")]
    [InlineData(typeof(US_Standard), "3A 1E", "A A None")]
    [InlineData(typeof(US_Standard), "3A 47", "Num7 7 None")]
    [InlineData(typeof(US_Standard), "45 47", "Home \0 None")]
    [InlineData(typeof(US_Standard), "9D C8", "UpArrow \0 Control")]
    [InlineData(typeof(US_Standard), "9C", "Enter \0 None")]
    [InlineData(typeof(DE_Standard), "15", "Z z None")]
    [InlineData(typeof(DEStandardLayout), "1D B8 10", "Q @ None")]
    [InlineData(typeof(DEStandardLayout), "29", "Backquote ^ None")]
    [InlineData(typeof(FR_Standard), "10", "A a None")]
    [InlineData(typeof(GBStandardLayout), "2A 04", "D3 £ Shift")]
    [InlineData(typeof(ES_Standard), "27", "Semicolon ñ None")]
    [InlineData(typeof(TR_StandardQ), "2A 28", "I İ Shift")]
    [InlineData(typeof(US_Dvorak), "1F", "O o None")]
    [InlineData(typeof(OwnLayout), "2A 1E", "F Ф Shift")]
    public void The_keyboard_follows_its_layout(Type layout, string scancodes, string expected)
    {
        _session.Keys.Intercept = key => KeyQueue.Press(_session, key, (ScanMapBase)Activator.CreateInstance(layout));
        Array.ForEach(Convert.FromHexString(scancodes.Replace(" ", "")), code => _session.Keys.Handle((Key)code, isDown: true));
        Assert.Equal(expected, Next());
        Assert.False(_session.Input.HasKey);
    }

    [Theory]
    [InlineData(ConsoleKeyEx.Q, ConsoleKey.Q)]
    [InlineData(ConsoleKeyEx.D0, ConsoleKey.D0)]
    [InlineData(ConsoleKeyEx.Num4, ConsoleKey.NumPad4)]
    [InlineData(ConsoleKeyEx.OEM102, ConsoleKey.Oem102)]
    [InlineData(ConsoleKeyEx.Comma, ConsoleKey.OemComma)]
    [InlineData(ConsoleKeyEx.LShift, ConsoleKey.NoName)]
    public void Keys_have_their_dotnet_names(ConsoleKeyEx key, ConsoleKey expected) => Assert.Equal(expected, key.ToConsoleKey());

    [Theory]
    [InlineData("ab\b\b\bc", "c", "> c")]
    [InlineData("ac←b→→d", "abcd", "> abcd")]
    [InlineData("12345678\b", "1234567", "> 1234567")]
    [InlineData("123456789ab←←←←\bX", "123456X89ab", "> 123456X8|9ab")]
    [InlineData("123456789ab↖⌦⌦⌦⌦↘!", "56789ab!", "> 56789ab!")]
    public void A_line_is_edited_across_the_edge_of_the_screen(string keys, string line, string screen)
    {
        _session.Write("> "u8);
        foreach (char key in keys + '\r')
        {
            _session.Type(key switch { '←' => "\e[D", '→' => "\e[C", '↖' => "\e[H", '↘' => "\e[F", '⌦' => "\e[3~", _ => $"{key}" });
        }

        using var reader = new LineReader(() => KeyQueue.Read(_session.Input), _session);
        Assert.Equal(line, reader.ReadLine());
        var frame = new Frame(10, 4);
        _session.CopyTo(frame);
        IEnumerable<string> rows = Enumerable.Range(0, 4).Select(row => string.Concat(frame.Row(row).ToArray().Select(cell => (char)Math.Max(cell.CodePoint, ' '))).TrimEnd());
        Assert.Equal(screen, string.Join('|', rows).TrimEnd('|'));
    }

    private string Next()
    {
        Assert.True(_session.Input.HasKey);
        KeyEvent key = KeyQueue.Read(_session.Input);
        return $"{key.Key} {key.KeyChar} {key.Modifiers}";
    }

    public sealed class OwnLayout : ScanMapBase
    {
        protected override void InitKeys() => _keys = [new KeyMapping(0x1E, 'ф', 'Ф', 'ф', 'Ф', 'ф', 'Ф', ConsoleKeyEx.F)];
    }
}
