using System.Net.Sockets;
using System.Runtime.InteropServices;
using CosmosKernel.Abi;
using static CosmosKernel.Bcl.Native.SystemCall;

namespace CosmosKernel.Bcl.Native.Sockets;

/// <summary>The functions of System.Native for a socket's options. Each returns a value of <c>Interop.Error</c>.</summary>
internal static unsafe class OptionExports
{
    private const int LingerOff = -1;

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetSocketType")]
    public static int Describe(nint socket, AddressFamily* family, SocketType* type, ProtocolType* protocol, int* isListening)
    {
        GetOption(socket, DescriptorOption.Family, out long number);
        *family = AddressExports.FamilyOf(number);
        *type = SocketType.Stream;
        *protocol = ProtocolType.Unspecified;
        return Get(socket, DescriptorOption.IsListening, isListening);
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetSockOpt")]
    public static int GetByName(nint socket, SocketOptionLevel level, SocketOptionName name, int* value, int* length)
    {
        if (*length < sizeof(int))
        {
            return ToPortable(-Errors.InvalidArgument);
        }

        *length = sizeof(int);
        if (level == SocketOptionLevel.Socket && name is SocketOptionName.Type or SocketOptionName.Error)
        {
            *value = name == SocketOptionName.Type ? (int)SocketType.Stream : 0;
            return RequireSocket(socket);
        }

        return Find(level, name) is { } option ? Get(socket, option, value) : Refuse(socket);
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_SetSockOpt")]
    public static int SetByName(nint socket, SocketOptionLevel level, SocketOptionName name, int* value, int length)
    {
        if (length < sizeof(int))
        {
            return ToPortable(-Errors.InvalidArgument);
        }

        return Find(level, name) is { } option ? ToPortable(SetOption(socket, option, *value)) : Refuse(socket);
    }

    /// <summary>A local socket connects at once, so no error is ever left pending.</summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetSocketErrorOption")]
    public static int GetPendingError(nint socket, int* error)
    {
        *error = 0;
        return RequireSocket(socket);
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetBytesAvailable")]
    public static int GetBytesAvailable(nint socket, int* count) => Get(socket, DescriptorOption.BytesAvailable, count);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_SetReceiveTimeout")]
    public static int SetReceiveTimeout(nint socket, int milliseconds) =>
        ToPortable(SetOption(socket, DescriptorOption.ReceiveTimeout, milliseconds));

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_SetSendTimeout")]
    public static int SetSendTimeout(nint socket, int milliseconds) =>
        ToPortable(SetOption(socket, DescriptorOption.SendTimeout, milliseconds));

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetLingerOption")]
    public static int GetLinger(nint socket, Linger* linger)
    {
        long result = GetOption(socket, DescriptorOption.Linger, out long seconds);
        *linger = seconds == LingerOff ? default : new Linger(IsOn: 1, (int)seconds);
        return ToPortable(result);
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_SetLingerOption")]
    public static int SetLinger(nint socket, Linger* linger) =>
        ToPortable(SetOption(socket, DescriptorOption.Linger, linger->IsOn != 0 ? linger->Seconds : LingerOff));

    // These belong to the Internet's protocols, or name an option by Linux's own numbers.
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetRawSockOpt")]
    public static int GetRaw(nint socket) => Refuse(socket);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_SetRawSockOpt")]
    public static int SetRaw(nint socket) => Refuse(socket);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetAtOutOfBandMark")]
    public static int GetUrgentMark(nint socket) => Refuse(socket);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetIPv4MulticastOption")]
    public static int GetMulticast(nint socket) => Refuse(socket);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_SetIPv4MulticastOption")]
    public static int SetMulticast(nint socket) => Refuse(socket);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetIPv6MulticastOption")]
    public static int GetMulticast6(nint socket) => Refuse(socket);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_SetIPv6MulticastOption")]
    public static int SetMulticast6(nint socket) => Refuse(socket);

    private static DescriptorOption? Find(SocketOptionLevel level, SocketOptionName name) => (level, name) switch
    {
        (SocketOptionLevel.Socket, SocketOptionName.AcceptConnection) => DescriptorOption.IsListening,
        (SocketOptionLevel.Socket, SocketOptionName.ReceiveBuffer) => DescriptorOption.ReceiveBufferSize,
        (SocketOptionLevel.Socket, SocketOptionName.SendBuffer) => DescriptorOption.SendBufferSize,
        _ => null,
    };

    private static int Get(nint socket, DescriptorOption option, int* value)
    {
        long result = GetOption(socket, option, out long found);
        *value = (int)Math.Min(found, int.MaxValue);
        return ToPortable(result);
    }

    private static int RequireSocket(nint descriptor) => ToPortable(GetOption(descriptor, DescriptorOption.Family, out _));

    private static int Refuse(nint socket) => RequireSocket(socket) is not 0 and int error ? error : ToPortable(-Errors.NoSuchOption);

    /// <summary>System.Native's <c>LingerOption</c>.</summary>
    internal readonly record struct Linger(int IsOn, int Seconds);
}
