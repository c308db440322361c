using System.Diagnostics;
using System.Net.Sockets;
using System.Runtime.InteropServices;
using CosmosKernel.Builder.Tools;
using Microsoft.Win32.SafeHandles;

namespace CosmosKernel.Tests.Booted.Harness;

/// <summary>
/// A network namespace of Linux with no way out. It has no name, so it ends with its last socket and process. No thread stays in it,
/// because the threads that it started would be there too.
/// </summary>
internal sealed partial class NetworkNamespace : IDisposable
{
    private const string OfThisThread = "/proc/thread-self/ns/net";
    private const int NetworkFlag = 0x4000_0000;
    private const int Ipv4 = 2;
    private const int Frames = 17;
    private const int EveryFrame = 0x0300;
    private const int CloseOnExec = 0x8_0000;

    private readonly SafeFileHandle _outside = File.OpenHandle(OfThisThread);
    private readonly SafeFileHandle _inside;

    private NetworkNamespace()
    {
        if (Unshare(NetworkFlag) != 0)
        {
            Refusal = Marshal.GetLastPInvokeErrorMessage();
            return;
        }

        _inside = File.OpenHandle(OfThisThread);
        Enter(_outside);
    }

    private string Refusal { get; }

    /// <summary>Skips the test where none can be made.</summary>
    public static NetworkNamespace Create()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only Linux has network namespaces.");
        var created = new NetworkNamespace();
        if (created.Refusal is not null)
        {
            created.Dispose();
            Assert.Skip($"A network namespace cannot be made, which as a rule takes root: {created.Refusal}.");
        }

        return created;
    }

    /// <summary>The type and the protocol have Linux's numbers.</summary>
    public Socket CreateSocket(SocketType type, ProtocolType protocol) => CreateSocket(Ipv4, type, (int)protocol);

    /// <summary>One that receives each frame of each device here.</summary>
    public Socket CreateFrameSocket() => CreateSocket(Frames, SocketType.Raw, EveryFrame);

    public ProcessStartInfo Inside(ProcessStartInfo start)
    {
        start.ArgumentList.Insert(0, start.FileName);
        start.ArgumentList.Insert(0, $"--net=/proc/{Environment.ProcessId}/fd/{_inside.DangerousGetHandle()}");
        start.FileName = "nsenter";
        return start;
    }

    public ToolResult TryRun(string program, params string[] arguments)
    {
        ProcessStartInfo start = Inside(new ProcessStartInfo(program, arguments));
        return Tool.Run(start.FileName, start.ArgumentList);
    }

    public void Dispose()
    {
        _inside?.Dispose();
        _outside.Dispose();
    }

    private Socket CreateSocket(int family, SocketType type, int protocol)
    {
        Enter(_inside);
        int descriptor = OpenSocket(family, (int)type | CloseOnExec, protocol);
        int error = Marshal.GetLastPInvokeError();
        Enter(_outside);
        Assert.True(descriptor >= 0, $"No socket can be made: {Marshal.GetPInvokeErrorMessage(error)}");
        return new Socket(new SafeSocketHandle(descriptor, ownsHandle: true));
    }

    private static void Enter(SafeFileHandle space) => Assert.Equal(0, SetNamespace(space, NetworkFlag));

    [LibraryImport("libc", EntryPoint = "unshare", SetLastError = true)]
    private static partial int Unshare(int flags);

    [LibraryImport("libc", EntryPoint = "setns")]
    private static partial int SetNamespace(SafeFileHandle space, int flags);

    [LibraryImport("libc", EntryPoint = "socket", SetLastError = true)]
    private static partial int OpenSocket(int family, int type, int protocol);
}
