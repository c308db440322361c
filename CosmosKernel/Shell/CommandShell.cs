using CosmosKernel.Platform.Files;
using CosmosKernel.Platform.Terminal;
using CosmosKernel.Shell.Commands;
using CosmosKernel.Shell.Commands.Programs;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell;

/// <summary>The interactive shell.</summary>
public static class CommandShell
{
    /// <summary>Answers commands on the console for as long as the machine runs.</summary>
    /// <param name="commands">Commands to offer beside the built-in ones. One with a built-in's name replaces it.</param>
    public static void Run(params IEnumerable<Command> commands)
    {
        var catalog = new CommandCatalog([.. BuiltInCommands.Create(), .. commands]) { FindProgram = ProgramFinder.Find, ProgramNames = ProgramFinder.Names };
        var state = new ShellState(Environment.CurrentDirectory) { Entering = Directory.SetCurrentDirectory };
        var shell = new ShellSession(KernelConsole.Session, catalog, state) { Flush = Volumes.Flush };
        while (true)
        {
            shell.Settle();
            shell.Write($"cosmos:{state.Directory}> ");
            shell.Execute(Console.ReadLine() ?? "");
        }
    }
}
