using CosmosKernel.Terminal.Keyboard;

namespace CosmosKernel.Terminal;

/// <summary>
/// Shares the screen, the keyboard and the speaker among the console and the terminals of Alt+F2 to Alt+F4, each of which is made when it
/// is first chosen. Serial lines stay with the console.
/// </summary>
/// <param name="console">The terminal of Alt+F1, which owns the keyboard.</param>
/// <param name="open">Starts what runs on a new terminal, and is given its number. It must return at once.</param>
/// <param name="show">Puts a terminal on the screen.</param>
internal sealed class TerminalSwitch(TerminalSession console, Action<TerminalSession, int> open, Action<TerminalSession> show)
{
    private readonly Lock _lock = new();
    private readonly TerminalSession?[] _terminals = [console, null, null, null];

    /// <summary>Returns whether the key was one of its own.</summary>
    public bool TryHandle(Key key, ConsoleModifiers modifiers)
    {
        // Ctrl may be held too, as on a Linux desktop.
        if (key is < Key.F1 or > Key.F4 || (modifiers & ~ConsoleModifiers.Control) != ConsoleModifiers.Alt)
        {
            return false;
        }

        Choose(key - Key.F1);
        return true;
    }

    /// <summary>For whoever gives the screen another size, in which only the console can be drawn.</summary>
    public void ReturnToConsole() => Choose(0);

    private void Choose(int index)
    {
        lock (_lock)
        {
            try
            {
                TerminalSession terminal = _terminals[index] ??= Create(index);
                terminal.Resize(console.Columns, console.Rows);
                show(terminal);
                console.Keys.Listener = terminal;
            }
            catch (OutOfMemoryException)
            {
                console.Sound(Tone.Bell);
            }
        }
    }

    private TerminalSession Create(int index)
    {
        var terminal = new TerminalSession(console.Columns, console.Rows, TimeProvider.System);
        terminal.Input.SignalsBreak = false;
        terminal.Sounded += console.Sound;
        open(terminal, index + 1);
        return terminal;
    }
}
