using CosmosKernel.Terminal;
using CosmosKernel.Terminal.Keyboard;

namespace CosmosKernel.Tests.Host.Terminal;

public class SwitchTests
{
    private const Key F2 = Key.F1 + 1, F3 = Key.F1 + 2;

    private readonly TestTerminal _console = new();
    private readonly Dictionary<int, TerminalSession> _opened = [];
    private readonly TerminalSwitch _switch;
    private TerminalSession _shown;

    public SwitchTests()
    {
        _switch = new TerminalSwitch(_console.Session, (terminal, number) => _opened.Add(number, terminal), terminal => _shown = terminal);
        _console.Session.Keys.Shortcut = _switch.TryHandle;
    }

    [Fact]
    public void Keys_go_to_the_terminal_that_is_shown_which_is_made_once()
    {
        Press(Key.LeftAlt, F3);
        Press(Key.Space);
        Assert.Same(_opened[3], _shown);
        Press(Key.LeftControl, Key.LeftAlt, Key.F1);
        Press(Key.Tab);
        Assert.Same(_console.Session, _shown);
        Press(Key.LeftAlt, F3);

        byte[] key = new byte[8];
        Assert.Equal(" "u8, key.AsSpan(0, Assert.Single(_opened).Value.Input.TryRead(key)));
        Assert.Equal(["\t"], _console.ReadKeys());
    }

    [Fact]
    public void Other_function_keys_are_still_typed()
    {
        Press(F2);
        Press(Key.LeftAlt, Key.F5);
        Press(Key.LeftShift, Key.LeftAlt, F2);
        Assert.Equal(["\eOQ", "\e[15;3~", "\e[1;4Q"], _console.ReadKeys());
        Assert.Empty(_opened);
    }

    [Fact]
    public void A_terminal_takes_the_size_and_the_bell_of_the_console()
    {
        Press(Key.LeftAlt, F2);
        _switch.ReturnToConsole();
        _console.Session.Resize(20, 6);
        Press(Key.LeftAlt, F2);
        _shown.Write("\a"u8);
        Assert.Equal((20, 6), _shown.Size);
        Assert.Equal([Tone.Bell], _console.Tones);
    }

    private void Press(params Key[] chord)
    {
        Array.ForEach(chord, key => _console.Session.Keys.Handle(key, isDown: true));
        Array.ForEach(chord, key => _console.Session.Keys.Handle(key, isDown: false));
    }
}
