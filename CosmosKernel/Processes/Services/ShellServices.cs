using System.Text;
using CosmosKernel.Abi;
using CosmosKernel.Platform.Files;
using CosmosKernel.Platform.Terminal;
using CosmosKernel.Processes.Loading;
using CosmosKernel.Processes.Shells;
using CosmosKernel.Processes.Streams;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes.Services;

/// <summary>The system calls for shell sessions.</summary>
internal static class ShellServices
{
    public static long Start(ref Request request)
    {
        if (StartedShell.Runner is null)
        {
            return request.Answer(new Refusal(FileError.NotSupported, "This kernel does not run the shell"));
        }

        if (request.Process is UserProcess program && !program.Group.MayStartShells)
        {
            const string Rule = "A shell is only for commands whose programs are all in /bin";
            return request.Answer(new Refusal(FileError.NotPermitted, Rule));
        }

        ShellDescription shell = request.Pointer<ShellDescription>(0).Read<ShellDescription>();
        using FileLease input = request.Files.Descriptors.Lease(shell.Input);
        using FileLease output = request.Files.Descriptors.Lease(shell.Output);
        using FileLease error = request.Files.Descriptors.Lease(shell.Error);
        OpenFile[] files = [input.File, output.File, error.File];
        bool isTerminal = input.File is TerminalFile { IsPseudoTerminal: true } && Array.TrueForAll(files, file => file == files[0]);
        if (!isTerminal && !Array.TrueForAll(files, file => file is Pipe))
        {
            return request.Answer(new Refusal(FileError.InvalidArgument, "A shell needs pipes, or the inner end of a pseudo-terminal"));
        }

        VirtualPath directory = ProcessServices.ReadDirectory(ref request, shell.Directory, shell.DirectoryLength);
        request.Files.Tree.TryDescribe(directory, out FileStatus status, out _).ThrowIfRefused();
        if (status.Kind != FileKind.Directory)
        {
            return request.Answer(Refusal.NotDirectory);
        }

        CallerBuffer text = request.Buffer(shell.Command, shell.CommandLength);
        string command = Encoding.UTF8.GetString(Request.ReadAll(text, ProgramLoader.MaxLaunchLength, FileError.ArgumentsTooLong));
        string[] environment = ProcessServices.ReadStrings(request.Buffer(shell.Environment, shell.EnvironmentLength));
        return StartedShell.Start(new ShellLaunch(command, environment, directory, files), request.Files);
    }

    public static long HangUp(ref Request request)
    {
        using FileLease lease = request.Lease(0);
        if (lease.File is not StartedShell shell)
        {
            return request.Answer(new Refusal(FileError.InvalidArgument, "The descriptor is no shell session"));
        }

        shell.HangUp();
        return 0;
    }
}
