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

        // In the foreground, Ctrl+C is the program's to catch.
        CancellationToken killing = context.IsBackground ? context.Cancellation : context.Scope.Shell.HungUp;
        using (killing.Register(() => group.Send(Signal.Kill)))
        {
            return context.IsBackground ? group.Wait() : group.WaitInForeground(context.Terminal);
        }
    }

    private static ProcessGroup Start(CommandContext context, string path, IReadOnlyList<string> arguments, PortSet ports)
    {
        FileLease Open(Channel channel, FileAccess access) => FileLease.Of(channel switch
        {
            PipeChannel pipe => pipe.End,
            { IsTerminal: true } => new TerminalFile(context.Terminal),
            _ => new ChannelFile(channel, access),
        });

        using FileLease input = Open(context.Scope.Input, FileAccess.Read);
        using FileLease output = Open(context.Scope.Output, FileAccess.Write);
        using FileLease error = Open(context.Scope.Error, FileAccess.Write);
        try
        {
            var launch = new Launch(path, arguments, [input.File, output.File, error.File])
            {
                Environment = Launch.Describe(context.Variables),
                Directory = context.WorkingDirectory,
                Ports = ports,
            };
            return ProcessGroup.Start(launch, job: context.Cancellation);
        }
        catch (FileSystemException failure)
        {
            throw new CommandException(Failures.AsClause(failure.Message));
        }
    }
}
