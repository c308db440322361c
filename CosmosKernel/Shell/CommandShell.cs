using CosmosKernel.Platform.Files;
using CosmosKernel.Shell.Commands;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell;

/// <summary>The interactive shell.</summary>
public static class CommandShell
{
    /// <summary>Answers commands on the console for as long as the machine runs.</summary>
    /// <param name="commands">Commands to offer beside the built-in ones. One with a built-in's name replaces it.</param>
    public static void Run(params IEnumerable<Command> commands)
    {
        Command[] all = [.. commands, .. BuiltInCommands.Create()];
        while (true)
        {
            Console.Write($"cosmos:{Environment.CurrentDirectory}> ");
            if (Console.ReadLine()?.Split(' ', StringSplitOptions.RemoveEmptyEntries) is not [string name, .. string[] words])
            {
                continue;
            }

            try
            {
                Command command = all.FirstOrDefault(command => command.Name == name) ?? throw new CommandException("no such command");
                command.Run(new(new(command, words.Select(word => new Argument(word)))));
                Volumes.Flush();
            }
            catch (Exception error)
            {
                Console.WriteLine($"{name}: {error.Message}");
            }
        }
    }
}
