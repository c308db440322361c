using System.Text;
using CosmosKernel.Abi;
using CosmosKernel.Platform.Files;
using CosmosKernel.Processes.Loading;

namespace CosmosKernel.Processes.Services;

/// <summary>The system calls for signals and children. A child gets no ports, and a program can signal only itself and its children.</summary>
internal static class ProcessServices
{
    public static long CatchSignal(Request request)
    {
        request.Process.Signals.Catch((Signal)request.Number(0, 1, (long)Signal.Highest), request[1] != 0);
        return 0;
    }

    public static long SendSignal(Request request)
    {
        var signal = (Signal)request.Number(1, 0, (long)Signal.Highest);
        if (ProcessList.Find(request[0]) is not { } target || (target != request.Process && target.Parent != request.Process))
        {
            return -(long)ProcessErrors.NoSuchProcess;
        }

        target.Send(signal);
        return 0;
    }

    public static long StartChild(Request request)
    {
        ChildDescription child = request.Pointer<ChildDescription>(0).Read<ChildDescription>();
        DescriptorTable descriptors = request.Files.Descriptors;
        using FileLease input = descriptors.Lease(child.Input), output = descriptors.Lease(child.Output), error = descriptors.Lease(child.Error);
        string[] arguments = ReadStrings(request.Buffer(child.Arguments, child.ArgumentsLength));
        var launch = new Launch(request.Path(child.Path, child.PathLength), arguments.Length > 0 ? arguments : [""], [input.File, output.File, error.File])
        {
            Environment = ReadStrings(request.Buffer(child.Environment, child.EnvironmentLength)),
            Directory = child.DirectoryLength == 0 ? request.Files.WorkingDirectory : request.Path(child.Directory, child.DirectoryLength),
        };
        return UserProcess.Start(launch, request.Process.Group, request.Process).Id;
    }

    public static long FindEndedChild(Request request)
    {
        UserBuffer result = request.Buffer(request[1], request[1] == 0 ? 0 : sizeof(int));
        int child = request.Process.Children.FindEnded((int)request.Number(0, Children.Any, int.MaxValue), forget: result.Length != 0, out int exitCode);
        if (child != 0 && result.Length != 0)
        {
            result.Write(exitCode);
        }

        return child;
    }

    private static string[] ReadStrings(UserBuffer list) =>
        Encoding.UTF8.GetString(list.ReadAll(ProgramLoader.MaxLaunchLength, ProcessErrors.ArgumentsTooLong)).Split('\0')[..^1];
}
