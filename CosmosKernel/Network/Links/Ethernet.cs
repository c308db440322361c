using System.Buffers.Binary;

namespace CosmosKernel.Network;

internal static class Ethernet
{
    public const int HeaderLength = 14;
    public const int ShortestFrame = 60;
    public const int Mtu = 1500;
    public const ushort Ipv4Type = 0x0800;
    public const ushort ArpType = 0x0806;

    private const int TypeOffset = 12;

    public static ushort TypeOf(ReadOnlySpan<byte> frame) => BinaryPrimitives.ReadUInt16BigEndian(frame[TypeOffset..]);

    public static void WriteHeader(Span<byte> frame, HardwareAddress destination, HardwareAddress source, ushort type)
    {
        // Each address is stored as eight bytes, whose last two the next store overwrites.
        BinaryPrimitives.WriteUInt64LittleEndian(frame, destination.Value);
        BinaryPrimitives.WriteUInt64LittleEndian(frame[HardwareAddress.Length..], source.Value);
        BinaryPrimitives.WriteUInt16BigEndian(frame[TypeOffset..], type);
    }
}
