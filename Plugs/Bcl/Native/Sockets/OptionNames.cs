using System.Net.Sockets;
using CosmosKernel.Abi;

namespace CosmosKernel.Bcl.Native.Sockets;

/// <summary>The socket options that there are, by .NET's names and by Linux's numbers.</summary>
internal static class OptionNames
{
    // Linux's levels.
    private const int Ip = 0;
    private const int Socket = 1;
    private const int Tcp = 6;

    public static DescriptorOption? Find(SocketOptionLevel level, SocketOptionName name) => (level, name) switch
    {
        (SocketOptionLevel.Socket, SocketOptionName.AcceptConnection) => DescriptorOption.IsListening,
        (SocketOptionLevel.Socket, SocketOptionName.ReceiveBuffer) => DescriptorOption.ReceiveBufferSize,
        (SocketOptionLevel.Socket, SocketOptionName.SendBuffer) => DescriptorOption.SendBufferSize,
        (SocketOptionLevel.Socket, SocketOptionName.Type) => DescriptorOption.Type,
        (SocketOptionLevel.Socket, SocketOptionName.Broadcast) => DescriptorOption.Broadcast,
        (SocketOptionLevel.Socket, SocketOptionName.KeepAlive) => DescriptorOption.KeepAlive,
        (SocketOptionLevel.Socket, SocketOptionName.ReuseAddress or SocketOptionName.ExclusiveAddressUse) => DescriptorOption.ReusePort,
        (SocketOptionLevel.IP, SocketOptionName.IpTimeToLive) => DescriptorOption.TimeToLive,
        (SocketOptionLevel.IP, SocketOptionName.TypeOfService) => DescriptorOption.TypeOfService,
        (SocketOptionLevel.IP, SocketOptionName.DontFragment) => DescriptorOption.DontFragment,
        (SocketOptionLevel.IP, SocketOptionName.PacketInformation) => DescriptorOption.PacketInformation,
        (SocketOptionLevel.IP, SocketOptionName.MulticastTimeToLive) => DescriptorOption.MulticastTimeToLive,
        (SocketOptionLevel.IP, SocketOptionName.MulticastLoopback) => DescriptorOption.MulticastLoop,
        (SocketOptionLevel.IP, SocketOptionName.MulticastInterface) => DescriptorOption.MulticastInterface,
        (SocketOptionLevel.Tcp, SocketOptionName.NoDelay) => DescriptorOption.NoDelay,
        (SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveTime) => DescriptorOption.KeepAliveIdleSeconds,
        (SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveInterval) => DescriptorOption.KeepAliveIntervalSeconds,
        (SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveRetryCount) => DescriptorOption.KeepAliveCount,
        _ => null,
    };

    public static DescriptorOption? FindRaw(int level, int name) => (level, name) switch
    {
        (Socket, 2) => DescriptorOption.ReuseAddress,
        (Socket, 3) => DescriptorOption.Type,
        (Socket, 4) => DescriptorOption.PendingError,
        (Socket, 6) => DescriptorOption.Broadcast,
        (Socket, 7) => DescriptorOption.SendBufferSize,
        (Socket, 8) => DescriptorOption.ReceiveBufferSize,
        (Socket, 9) => DescriptorOption.KeepAlive,
        (Socket, 15) => DescriptorOption.ReusePort,
        (Socket, 30) => DescriptorOption.IsListening,
        (Socket, 38) => DescriptorOption.Protocol,
        (Socket, 39) => DescriptorOption.Family,
        (Ip, 1) => DescriptorOption.TypeOfService,
        (Ip, 2) => DescriptorOption.TimeToLive,
        (Ip, 8) => DescriptorOption.PacketInformation,
        (Ip, 11) => DescriptorOption.ReceiveErrors,
        (Ip, 33) => DescriptorOption.MulticastTimeToLive,
        (Ip, 34) => DescriptorOption.MulticastLoop,
        (Tcp, 1) => DescriptorOption.NoDelay,
        (Tcp, 4) => DescriptorOption.KeepAliveIdleSeconds,
        (Tcp, 5) => DescriptorOption.KeepAliveIntervalSeconds,
        (Tcp, 6) => DescriptorOption.KeepAliveCount,
        _ => null,
    };
}
