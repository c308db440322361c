using System.Text;
using CosmosKernel.Abi;
using CosmosKernel.Platform.Files;
using CosmosKernel.Processes.Loading;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes.Services;

/// <summary>
/// The system calls for signals and children. A child gets no ports, and a program can signal only those of its own command.
/// </summary>
internal static class ProcessServices
{
    public static long CatchSignal(ref Request request)
    {
        request.Process.Catch((Signal)request.Number(0, 1, (long)Signal.Highest), request[1] != 0);
        return 0;
    }

    public static long WaitForSignal(ref Request request) =>
        request.Process.Signals.Take() is not Signal.None and var signal ? (long)signal : WaitForSignals(ref request);

    /// <summary>The result of a call that is to be tried again when the process has been sent one.</summary>
    public static long WaitForSignals(ref Request request)
    {
        request.Waiter.Watch(request.Process.Signals.Watchers);
        return ServiceRequest.MustWait;
    }

    public static long SendSignal(ref Request request)
    {
        var signal = (Signal)request.Number(1, 0, (long)Signal.Highest);
        ServedProcess caller = request.Process;
        if ((request[0] == caller.Id ? caller : ProcessList.FindAny(request[0])) is not { } target)
        {
            return FileError.NoSuchProcess.ToResult();
        }

        if (target != caller && !(target is UserProcess program && caller.MayControl(program)))
        {
            return FileError.NotPermitted.ToResult();
        }

        target.Send(signal);
        return 0;
    }

    public static long GetProgramPath(ref Request request) =>
        ProcessList.FindAny(request[0]) is { } process ? request.WriteText(1, process.ProgramPath) : FileError.NoSuchProcess.ToResult();

    public static long StartChild(ref Request request)
    {
        ChildDescription child = request.Pointer<ChildDescription>(0).Read<ChildDescription>();
        VirtualPath path = request.Path(request.Buffer(child.Path, child.PathLength));
        if (request.Files.Tree.TryDescribe(path, out _, out _) is { IsRefused: true } missing)
        {
            return request.Answer(missing);
        }

        DescriptorTable descriptors = request.Files.Descriptors;
        using FileLease input = descriptors.Lease(child.Input);
        using FileLease output = descriptors.Lease(child.Output);
        using FileLease error = descriptors.Lease(child.Error);
        using var inherited = new InheritedFiles(descriptors);
        string[] arguments = ReadStrings(request.Buffer(child.Arguments, child.ArgumentsLength));
        var launch = new Launch(path, arguments.Length > 0 ? arguments : [""], [input.File, output.File, error.File])
        {
            OtherFiles = inherited.Files,
            Environment = ReadStrings(request.Buffer(child.Environment, child.EnvironmentLength)),
            Directory = ReadDirectory(ref request, child.Directory, child.DirectoryLength),
        };
        return request.Process.StartChild(launch).Id;
    }

    public static long FindEndedChild(ref Request request)
    {
        Children children = request.Process.Children;
        int wanted = (int)request.Number(0, Children.Any, int.MaxValue);
        if (wanted != Children.Any && !children.Contains(wanted))
        {
            return FileError.NoChild.ToResult();
        }

        CallerBuffer result = request.Buffer(request[1], request[1] == 0 ? 0 : sizeof(int));
        int child = children.FindEnded(wanted, forget: result.Length != 0, out int exitCode);
        if (child != 0 && result.Length != 0)
        {
            result.Write(exitCode);
        }

        return child;
    }

    /// <summary>An empty one is the caller's own.</summary>
    public static VirtualPath ReadDirectory(ref Request request, long address, long length) =>
        length == 0 ? request.Files.WorkingDirectory : request.Path(request.Buffer(address, length));

    public static string[] ReadStrings(CallerBuffer list) =>
        Encoding.UTF8.GetString(Request.ReadAll(list, ProgramLoader.MaxLaunchLength, FileError.ArgumentsTooLong)).Split('\0')[..^1];

    /// <summary>Keeps the files that a child is to get open until it has them.</summary>
    private sealed class InheritedFiles : IDisposable
    {
        public InheritedFiles(DescriptorTable descriptors)
        {
            int[] inheritable = descriptors.Inheritable;
            Files = new(inheritable.Length);
            foreach (int descriptor in inheritable)
            {
                if (descriptors.Find(descriptor) is { } file && file.TryRetain())
                {
                    Files.Add((descriptor, file));
                }
            }
        }

        public List<(int Descriptor, OpenFile File)> Files { get; }

        public void Dispose() => Files.ForEach(entry => entry.File.Release());
    }
}
