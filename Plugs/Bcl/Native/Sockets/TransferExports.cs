using System.Net.Sockets;
using System.Runtime.InteropServices;
using CosmosKernel.Abi;
using static CosmosKernel.Bcl.Native.SystemCall;

namespace CosmosKernel.Bcl.Native.Sockets;

/// <summary>The functions of System.Native that send and receive one buffer. Each returns a value of <c>Interop.Error</c>.</summary>
internal static unsafe class TransferExports
{
    private const int FileChunkSize = 16 * 1024;

    /// <summary>Of the flags, only <see cref="SocketFlags.Peek"/> is known to the call, under the same number.</summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_Receive")]
    public static int Receive(nint socket, byte* buffer, int length, SocketFlags flags, int* received)
    {
        long result = Raw(ServiceCall.Receive, socket, (long)buffer, length, (long)flags);
        *received = (int)Math.Max(result, 0);
        return ToPortable(result);
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_Send")]
    public static int Send(nint socket, byte* bytes, int length, SocketFlags flags, int* sent)
    {
        long result = SendBytes(socket, (nint)bytes, length, flags);
        *sent = (int)Math.Max(result, 0);
        return ToPortable(result);
    }

    /// <summary>Sends the next chunk of a file. The class library calls again for the rest.</summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_SendFile")]
    public static int SendFile(nint socket, nint file, long offset, long count, long* sent)
    {
        byte* chunk = stackalloc byte[FileChunkSize];
        long result = Raw(ServiceCall.Read, file, (long)chunk, Math.Min(count, FileChunkSize), offset);
        if (result > 0)
        {
            result = SendBytes(socket, (nint)chunk, result, SocketFlags.None);
        }

        *sent = Math.Max(result, 0);
        return ToPortable(result);
    }

    /// <summary>DontRoute is a hint, which Windows may ignore too.</summary>
    public static bool CanSendWith(SocketFlags flags) => (flags & ~SocketFlags.DontRoute) == 0;

    private static long SendBytes(nint socket, nint bytes, long length, SocketFlags flags) =>
        CanSendWith(flags) ? Raw(ServiceCall.Write, socket, bytes, length, None) : -Errors.NotSupported;
}
