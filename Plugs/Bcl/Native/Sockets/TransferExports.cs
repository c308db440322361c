using System.Net.Sockets;
using System.Runtime.InteropServices;
using CosmosKernel.Abi;
using static CosmosKernel.Bcl.Native.SystemCall;

namespace CosmosKernel.Bcl.Native.Sockets;

/// <summary>The functions of System.Native that send and receive. Each returns a value of <c>Interop.Error</c>.</summary>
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

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_ReceiveMessage")]
    public static int ReceiveMessage(nint socket, Message* message, SocketFlags flags, long* received)
    {
        *received = 0;
        message->Flags = 0;
        message->ControlLength = 0;
        foreach (NativeVector vector in message->Parts)
        {
            // Only the first bytes may be waited for, and a peek would see those again.
            if (*received > 0 && (flags.HasFlag(SocketFlags.Peek) || !HasBytes(socket)))
            {
                break;
            }

            long result = Raw(ServiceCall.Receive, socket, vector.Start, (long)vector.Count, (long)flags);
            if (result < 0 && *received == 0)
            {
                return ToPortable(result);
            }

            *received += Math.Max(result, 0);
            if (result < (long)vector.Count)
            {
                break;
            }
        }

        return message->AddressLength == 0 ? 0 : ConnectionExports.GetPeerAddressOf(socket, message->Address, &message->AddressLength);
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_SendMessage")]
    public static int SendMessage(nint socket, Message* message, SocketFlags flags, long* sent)
    {
        *sent = 0;
        if (message->AddressLength != 0)
        {
            return ToPortable(-Errors.NotSupported);
        }

        foreach (NativeVector vector in message->Parts)
        {
            long result = SendBytes(socket, vector.Start, (long)vector.Count, flags);
            *sent += Math.Max(result, 0);
            if (result < (long)vector.Count)
            {
                return *sent == 0 ? ToPortable(result) : 0;
            }
        }

        return 0;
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

    /// <summary>No socket here delivers control messages.</summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetControlMessageBufferSize")]
    public static int GetControlSize(int isInternet, int isInternet6) => 0;

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_TryGetIPPacketInformation")]
    public static int TryGetPacketInformation(Message* message, int isInternet, void* information) => 0;

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_PlatformSupportsDualModeIPv4PacketInfo")]
    public static int HasDualModePacketInformation() => 0;

    private static bool HasBytes(nint socket) => GetOption(socket, DescriptorOption.BytesAvailable, out long count) >= 0 && count > 0;

    private static long SendBytes(nint socket, nint bytes, long length, SocketFlags flags) =>
        (flags & ~SocketFlags.DontRoute) != 0 ? -Errors.NotSupported : Raw(ServiceCall.Write, socket, bytes, length, None);

    /// <summary>System.Native's <c>MessageHeader</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    internal struct Message
    {
        public byte* Address;
        public NativeVector* Vectors;
        public byte* Control;
        public int AddressLength;
        public int VectorCount;
        public int ControlLength;
        public int Flags;

        public readonly ReadOnlySpan<NativeVector> Parts => new(Vectors, VectorCount);
    }
}
