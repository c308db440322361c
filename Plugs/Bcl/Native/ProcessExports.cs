using System.Runtime.InteropServices;
using CosmosKernel.Abi;
using static CosmosKernel.Bcl.Native.SystemCall;

namespace CosmosKernel.Bcl.Native;

/// <summary>The functions of System.Native behind <see cref="System.Diagnostics.Process"/>.</summary>
internal static unsafe class ProcessExports
{
    private const int StandardDescriptors = 3;

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_ForkAndExecProcess")]
    public static int Start(
        byte* path, byte** arguments, byte** environment, byte* directory, int redirectsInput, int redirectsOutput, int redirectsError,
        int setsCredentials, uint user, uint group, uint* groups, int groupCount, int* child, int* input, int* output, int* error)
    {
        Span<int> ours = [-1, -1, -1];
        Span<int> theirs = [0, 1, 2];
        try
        {
            *child = -1;
            if (setsCredentials != 0)
            {
                NativeErrors.Refuse("There is only one user");
            }
            else if (TryConnect([redirectsInput, redirectsOutput, redirectsError], ours, theirs))
            {
                *child = Launch(path, Join(arguments), Join(environment), directory, theirs);
            }
        }
        catch (OutOfMemoryException)
        {
            *child = Fail(Errors.OutOfMemory);
        }

        for (int index = 0; index < StandardDescriptors; index++)
        {
            if (ours[index] >= 0)
            {
                Raw(ServiceCall.Close, theirs[index]);
            }

            if (ours[index] >= 0 && *child < 0)
            {
                Raw(ServiceCall.Close, ours[index]);
            }
        }

        (*input, *output, *error) = (ours[0], ours[1], ours[2]);
        return *child < 0 ? -1 : 0;
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_WaitIdAnyExitedNoHangNoWait")]
    public static int FindEndedChild() => (int)Math.Max(Raw(ServiceCall.FindEndedChild, None), 0);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_WaitPidExitedNoHang")]
    public static int TakeExitCode(int process, int* exitCode)
    {
        int ended = (int)Make(ServiceCall.FindEndedChild, process, (long)exitCode);

        // As on Linux, a parent sees one byte of it.
        *exitCode &= byte.MaxValue;
        return ended;
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_Kill")]
    public static int Kill(int process, Signal signal) => (int)Make(ServiceCall.SendSignal, process, (long)signal);

    /// <summary>There is one user.</summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetGroupList")]
    public static int ListGroups() => Fail();

    // The terminal has no mode that a child would need changed.
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_ConfigureTerminalForChildProcess")]
    public static void ConfigureTerminal()
    {
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_SetDelayedSigChildConsoleConfigurationHandler")]
    public static void SetTerminalHandler()
    {
    }

    private static bool TryConnect(ReadOnlySpan<int> wanted, Span<int> ours, Span<int> theirs)
    {
        int* ends = stackalloc int[2];
        for (int index = 0; index < StandardDescriptors; index++)
        {
            if (wanted[index] == 0)
            {
                continue;
            }

            if (Make(ServiceCall.CreatePipe, (long)ends) < 0)
            {
                return false;
            }

            (theirs[index], ours[index]) = index == 0 ? (ends[0], ends[1]) : (ends[1], ends[0]);
        }

        return true;
    }

    private static int Launch(
        byte* path, ReadOnlySpan<byte> arguments, ReadOnlySpan<byte> environment, byte* directory, ReadOnlySpan<int> descriptors)
    {
        fixed (byte* argumentText = arguments, environmentText = environment)
        {
            var child = new ChildDescription
            {
                Path = (long)path,
                PathLength = Length(path),
                Arguments = (long)argumentText,
                ArgumentsLength = arguments.Length,
                Environment = (long)environmentText,
                EnvironmentLength = environment.Length,
                Directory = (long)directory,
                DirectoryLength = Length(directory),
                Input = descriptors[0],
                Output = descriptors[1],
                Error = descriptors[2],
            };
            return (int)Make(ServiceCall.StartChild, (long)&child);
        }
    }

    private static ReadOnlySpan<byte> Join(byte** strings)
    {
        var joined = new List<byte>();
        for (; *strings != null; strings++)
        {
            joined.AddRange(new ReadOnlySpan<byte>(*strings, Length(*strings) + 1));
        }

        return CollectionsMarshal.AsSpan(joined);
    }
}
