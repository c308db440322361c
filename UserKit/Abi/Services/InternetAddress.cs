using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace CosmosKernel.Abi;

/// <summary>An IPv4 address and a port, laid out as a <c>sockaddr_in</c>. As a number, 127.0.0.1 is 0x7F000001.</summary>
[StructLayout(LayoutKind.Sequential, Size = Size)]
internal readonly struct InternetAddress(uint host, ushort port)
{
    public const int Size = 16;

    private readonly ushort _family = SocketNumbers.InternetFamily;
    private readonly ushort _port = BinaryPrimitives.ReverseEndianness(port);
    private readonly uint _host = BinaryPrimitives.ReverseEndianness(host);

    /// <summary>0 where there is no address.</summary>
    public int Family => _family;

    public ushort Port => BinaryPrimitives.ReverseEndianness(_port);

    public uint Host => BinaryPrimitives.ReverseEndianness(_host);
}
