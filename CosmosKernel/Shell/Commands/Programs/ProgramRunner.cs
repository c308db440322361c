using CosmosKernel.Abi;
using CosmosKernel.Platform.Files;
using CosmosKernel.Platform.Terminal;
using CosmosKernel.Processes;
using CosmosKernel.Processes.Ports;
using CosmosKernel.Shell.Running;
using CosmosKernel.Shell.Streams;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Shell.Commands.Programs;

/// <summary>Runs a ring-3 program with a command's streams, directory and variables.</summary>
internal static class ProgramRunner
{
    public static int Run(CommandContext context, string path, IReadOnlyList<string> arguments, PortSet ports)
    {
        ProcessGroup group = Start(context, path, arguments, ports);
        if (!context.IsBackground)
        {
            return group.WaitInForeground(context.Terminal);
        }

        using (context.Cancellation.Register(() => group.Send(Signal.Kill)))
        {
            return group.Wait();
        }
    }

    private static ProcessGroup Start(CommandContext context, string path, IReadOnlyList<string> arguments, PortSet ports)
    {
        FileLease Open(Channel channel, FileAccess access)
        {
            OpenFile file = channel.IsTerminal ? new TerminalFile(context.Terminal) : new ChannelFile(channel, access);
            file.Retain();
            return new FileLease(file);
        }

        using FileLease input = Open(context.Scope.Input, FileAccess.Read), output = Open(context.Scope.Output, FileAccess.Write), error = Open(context.Scope.Error, FileAccess.Write);
        try
        {
            return ProcessGroup.Start(new Launch(path, arguments, [input.File, output.File, error.File])
            {
                Environment = Launch.Describe(context.Variables),
                Directory = context.WorkingDirectory,
                Ports = ports,
            });
        }
        catch (FileSystemException failure)
        {
            throw new CommandException(Failures.AsClause(failure.Message));
        }
    }
}
