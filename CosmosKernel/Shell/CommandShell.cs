using CosmosKernel.Core;
using CosmosKernel.Platform.Files;
using CosmosKernel.Platform.Terminal;
using CosmosKernel.Processes.Shells;
using CosmosKernel.Shell.Commands;
using CosmosKernel.Shell.Commands.Programs;
using CosmosKernel.Shell.Display;
using CosmosKernel.Shell.Running;
using CosmosKernel.Shell.Settings;
using CosmosKernel.Terminal.Keyboard;

namespace CosmosKernel.Shell;

/// <summary>The interactive shell.</summary>
public static class CommandShell
{
    private const string FirstDisk = "/disk0";
    private const string StartupScript = FirstDisk + "/startup.sh";

    /// <summary>
    /// Runs <c>/disk0/startup.sh</c> if there is one, and then answers commands on the console for as long as the machine runs.
    /// </summary>
    /// <param name="commands">Commands to offer beside the built-in ones. One with a built-in's name replaces it.</param>
    public static void Run(params IEnumerable<Command> commands)
    {
        var catalog = new CommandCatalog([.. BuiltInCommands.Create(), .. commands])
        {
            FindProgram = ProgramFinder.Find,
            ProgramNames = ProgramFinder.Names,
        };
        var state = new ShellState(Environment.CurrentDirectory) { Entering = Directory.SetCurrentDirectory };
        var shell = new ShellSession(KernelConsole.Session, catalog, state)
        {
            Flush = Volumes.Flush,
            Settings = new KeptSettings(FirstDisk),
            Memory = new MemoryBudget(Statistics.Memory.Total, () => Statistics.Memory.Free),
            Notices = () => DiskAdvice.TakeNotices(Volumes.Tree.Mounts),
        };

        // A Ctrl+C from here on waits in the queue, and then stops the script before its first line.
        shell.Terminal.Input.SignalsBreak = false;
        string title = Banner.Title(Environment.ProcessorCount, Statistics.Memory.Total);
        StartedShell.Runner = new GuestSession(shell, title + Banner.GuestHints).Run;
        MachineKeys.Attach(shell);
        shell.Write(title);
        bool hasDisk = Directory.Exists(FirstDisk);
        shell.Write(Banner.Hints(hasDisk, Volumes.Disks.FirstSeen));
        LoadSettings(shell);
        if (hasDisk && File.Exists(StartupScript))
        {
            shell.AdoptSettings();
            shell.Execute(scope => Script.Run([new(StartupScript)], scope));
        }

        Func<int> answer = shell.AnswerOneLine;
        Scope idle = shell.Idle;
        while (true)
        {
            Failures.Contain(Scope.ShellName, idle, answer);
        }
    }

    private static void LoadSettings(ShellSession shell)
    {
        KeptSettings settings = shell.Settings;
        settings.History.Flush = shell.Flush;
        settings.StartLoading(() =>
        {
            if (settings[KeptSettings.Keymap] is { } name && KeyboardLayout.Find(name) is { } layout)
            {
                shell.Keyboard.Layout = layout;
            }
        });
    }
}
