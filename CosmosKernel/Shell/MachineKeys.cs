using CosmosKernel.Core;
using CosmosKernel.Devices;
using CosmosKernel.Platform.Terminal;
using CosmosKernel.Processes.Shells;
using CosmosKernel.Shell.Display;
using CosmosKernel.Shell.Running;
using CosmosKernel.Storage.Files;
using CosmosKernel.Terminal;
using CosmosKernel.Terminal.Keyboard;

namespace CosmosKernel.Shell;

/// <summary>The keys that no command sees: Alt+F1 to Alt+F4 choose a session, and Ctrl+Alt+Delete restarts the machine.</summary>
internal sealed class MachineKeys
{
    private static readonly TimeSpan PauseWithoutMemory = TimeSpan.FromSeconds(1);

    private readonly ShellSession _console;
    private readonly TerminalSwitch? _switch;
    private bool _isRestarting;

    private MachineKeys(ShellSession console)
    {
        _console = console;
        if (ConsoleHardware.Painter is { } painter)
        {
            _switch = new TerminalSwitch(console.Terminal, Open, painter.Show);
            console.Terminal.Resized += _switch.ReturnToConsole;
        }
    }

    public static void Attach(ShellSession console) => console.Keyboard.Shortcut = new MachineKeys(console).TryHandle;

    private bool TryHandle(Key key, ConsoleModifiers modifiers)
    {
        if (key is Key.Delete or Key.KeypadDecimal && modifiers == (ConsoleModifiers.Control | ConsoleModifiers.Alt))
        {
            Restart();
            return true;
        }

        return _switch?.TryHandle(key, modifiers) ?? false;
    }

    // On a thread of its own, because the drivers are stopped, and this is the keyboard's.
    private void Restart()
    {
        try
        {
            if (!_isRestarting)
            {
                KernelLog.Write("power: Ctrl+Alt+Delete was pressed");
                new Thread(SaveAndReboot) { Name = "restart", IsBackground = true }.UnsafeStart();
                _isRestarting = true;
            }
        }
        catch (OutOfMemoryException)
        {
            _console.Terminal.Sound(Tone.Bell);
        }
    }

    private void SaveAndReboot()
    {
        _console.Settings.History.Save();
        MachinePower.Reboot();
    }

    private void Open(TerminalSession terminal, int number)
    {
        var file = new TerminalFile(terminal);
        var launch = new ShellLaunch(Command: "", Environment: [], VirtualPath.Root, [file, file, file]);
        string greeting = $"\n  {Ansi.Paint($"Session {number}", Tint.Heading)}. Alt+F1 to Alt+F4 choose among the sessions.\n\n";
        var session = new GuestSession(_console, greeting);
        new Thread(() => Serve(session, launch)) { Name = $"session {number}", IsBackground = true }.UnsafeStart();
    }

    /// <summary>After <c>exit</c> a fresh session begins.</summary>
    private static void Serve(GuestSession session, ShellLaunch launch)
    {
        while (true)
        {
            try
            {
                session.Run(launch, CancellationToken.None);
            }
            catch (OutOfMemoryException)
            {
                Thread.Sleep(PauseWithoutMemory);
            }
        }
    }
}
