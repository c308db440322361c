using System.Net.Sockets;
using System.Runtime.InteropServices;
using CosmosKernel.Abi;
using static CosmosKernel.Abi.SocketNumbers;
using static CosmosKernel.Bcl.Native.SystemCall;

namespace CosmosKernel.Bcl.Native.Sockets;

/// <summary>The functions of System.Native that make, join and part sockets. Each returns a value of <c>Interop.Error</c>.</summary>
internal static unsafe class ConnectionExports
{
    /// <summary>The types and protocols that there are have the same numbers in .NET and in Linux.</summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_Socket")]
    public static int Create(AddressFamily family, SocketType type, ProtocolType protocol, nint* socket)
    {
        long result = Raw(ServiceCall.CreateSocket, AddressExports.NumberOf(family), (long)type, (long)protocol);
        *socket = (nint)Math.Max(result, None);
        return ToPortable(result);
    }

    /// <summary>.NET lets a TCP port be bound while its old connections linger, as Windows does.</summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_Bind")]
    public static int Bind(nint socket, ProtocolType protocol, byte* address, int length)
    {
        if (protocol == ProtocolType.Tcp)
        {
            SetOption(socket, DescriptorOption.ReuseAddress, 1);
        }

        return ToPortable(Raw(ServiceCall.Bind, socket, (long)address, length));
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_Listen")]
    public static int Listen(nint socket, int backlog) => ToPortable(Raw(ServiceCall.Listen, socket, backlog));

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_Accept")]
    public static int Accept(nint socket, byte* address, int* length, nint* accepted)
    {
        long result = Raw(ServiceCall.Accept, socket);
        *accepted = (nint)Math.Max(result, None);
        return result < 0 ? ToPortable(result) : GetAddress(*accepted, AcceptedAddress, address, length);
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_Connect")]
    public static int Connect(nint socket, byte* address, int length) =>
        ToPortable(Raw(ServiceCall.Connect, socket, (long)address, length));

    /// <summary>No data goes with the connection, so the class library sends it afterwards.</summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_Connectx")]
    public static int ConnectWithData(nint socket, byte* address, int length, byte* data, int dataLength, int usesFastOpen, int* sent)
    {
        *sent = 0;
        return ToPortable(Raw(ServiceCall.Connect, socket, (long)address, length));
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_Shutdown")]
    public static int ShutDown(nint socket, SocketShutdown how) => ToPortable(Raw(ServiceCall.Shutdown, socket, (long)how));

    /// <summary>Ends the calls that wait on a socket which is about to be closed.</summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_Disconnect")]
    public static int Disconnect(nint socket) => ToPortable(Raw(ServiceCall.Disconnect, socket));

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetSockName")]
    public static int GetOwnAddress(nint socket, byte* address, int* length) => GetAddress(socket, OwnAddress, address, length);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetPeerName")]
    public static int GetPeerAddress(nint socket, byte* address, int* length) => GetAddress(socket, PeerAddress, address, length);

    /// <summary>There is one user. This one fails as a C function does.</summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetPeerID")]
    public static int GetPeerUser(nint socket, uint* user)
    {
        *user = 0;
        return Make(ServiceCall.GetAddress, socket, PeerAddress) < 0 ? -1 : 0;
    }

    private static int GetAddress(nint socket, int whose, byte* address, int* length)
    {
        long result = Raw(ServiceCall.GetAddress, socket, whose, (long)address, *length);
        *length = result < 0 ? *length : (int)Math.Min(result, *length);
        return ToPortable(result);
    }
}
