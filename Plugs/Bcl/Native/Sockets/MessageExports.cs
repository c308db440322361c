using System.Net.Sockets;
using System.Runtime.InteropServices;
using CosmosKernel.Abi;
using static CosmosKernel.Bcl.Native.SystemCall;

namespace CosmosKernel.Bcl.Native.Sockets;

/// <summary>The functions of System.Native that send and receive several buffers, or with an address.</summary>
internal static unsafe class MessageExports
{
    /// <summary>A <see cref="NativeVector"/> is laid out as a <see cref="PartRecord"/>.</summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_ReceiveMessage")]
    public static int Receive(nint socket, Message* message, SocketFlags flags, long* received)
    {
        MessageRecord record = default;
        int count = Math.Min(message->VectorCount, PartRecord.MostInOneCall);
        long result = Raw(ServiceCall.ReceiveMessage, socket, (long)message->Vectors, count, (long)flags, (long)&record);
        *received = Math.Max(result, 0);
        if (result < 0)
        {
            return ToPortable(result);
        }

        bool isDatagram = record.Sender.Family != 0;
        message->Flags = record.FullLength > result ? SocketFlags.Truncated : SocketFlags.None;
        Give(message->Address, ref message->AddressLength, isDatagram, record.Sender);
        var information = new PacketInformation(NativeAddress.Of(record.Destination), record.InterfaceIndex);
        Give(message->Control, ref message->ControlLength, isDatagram, information);
        return 0;
    }

    /// <summary>A stream takes the first of too many buffers, and the class library comes back with the rest.</summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_SendMessage")]
    public static int Send(nint socket, Message* message, SocketFlags flags, long* sent)
    {
        *sent = 0;
        if (!TransferExports.CanSendWith(flags))
        {
            return ToPortable(-Errors.NotSupported);
        }

        if (message->AddressLength is > 0 and < InternetAddress.Size)
        {
            return ToPortable(-Errors.InvalidArgument);
        }

        if (message->VectorCount > PartRecord.MostInOneCall && !IsStream(socket))
        {
            return ToPortable(-Errors.MessageTooLong);
        }

        int count = Math.Min(message->VectorCount, PartRecord.MostInOneCall);
        long address = message->AddressLength == 0 ? 0 : (long)message->Address;
        long result = Raw(ServiceCall.SendMessage, socket, (long)message->Vectors, count, address);
        *sent = Math.Max(result, 0);
        return ToPortable(result);
    }

    /// <summary>Ping asks this for the router at which its time to live ran out.</summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_ReceiveSocketError")]
    public static int ReceiveReport(nint socket, Message* message)
    {
        long result = GetOption(socket, DescriptorOption.Reporter, out long reporter);
        Give(message->Address, ref message->AddressLength, reporter != 0, new InternetAddress((uint)reporter, port: 0));
        return ToPortable(result);
    }

    /// <summary>The one control message is the class library's own record.</summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetControlMessageBufferSize")]
    public static int GetControlSize(int isInternet, int isInternet6) => isInternet != 0 ? sizeof(PacketInformation) : 0;

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_TryGetIPPacketInformation")]
    public static int TryGetPacketInformation(Message* message, int isInternet, PacketInformation* information)
    {
        if (isInternet == 0 || message->ControlLength < sizeof(PacketInformation))
        {
            return 0;
        }

        *information = *(PacketInformation*)message->Control;
        return 1;
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_PlatformSupportsDualModeIPv4PacketInfo")]
    public static int HasDualModePacketInformation() => 0;

    private static bool IsStream(nint socket) =>
        GetOption(socket, DescriptorOption.Type, out long type) >= 0 && type == SocketNumbers.StreamType;

    /// <summary>Turns a buffer's capacity into the length of what it holds.</summary>
    private static void Give<T>(byte* buffer, ref int length, bool isKnown, T value)
        where T : unmanaged
    {
        length = isKnown && length >= sizeof(T) ? sizeof(T) : 0;
        if (length != 0)
        {
            *(T*)buffer = value;
        }
    }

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
        public SocketFlags Flags;
    }

    /// <summary>System.Native's <c>IPPacketInformation</c>.</summary>
    internal readonly record struct PacketInformation(NativeAddress Address, int InterfaceIndex, int Padding = 0);
}
