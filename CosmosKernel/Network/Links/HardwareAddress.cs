using System.Buffers.Binary;

namespace CosmosKernel.Network;

/// <summary>An Ethernet address. Its first byte is the lowest of <paramref name="Value"/>.</summary>
internal readonly record struct HardwareAddress(ulong Value)
{
    public const int Length = 6;

    public static HardwareAddress Broadcast => new(0xFFFF_FFFF_FFFF);

    /// <summary>True for multicast and broadcast.</summary>
    public bool IsGroup => (Value & 1) != 0;

    public static HardwareAddress Read(ReadOnlySpan<byte> bytes) =>
        new(BinaryPrimitives.ReadUInt32LittleEndian(bytes) | (ulong)BinaryPrimitives.ReadUInt16LittleEndian(bytes[sizeof(uint)..]) << 32);

    /// <summary>01:00:5e, and then the group's lowest 23 bits.</summary>
    public static HardwareAddress OfGroup(Ipv4Address group) =>
        new(0x5E_00_01 | (ulong)BinaryPrimitives.ReverseEndianness(group.Value & 0x7F_FFFF) << 16);

    public void Write(Span<byte> bytes)
    {
        BinaryPrimitives.WriteUInt32LittleEndian(bytes, (uint)Value);
        BinaryPrimitives.WriteUInt16LittleEndian(bytes[sizeof(uint)..], (ushort)(Value >> 32));
    }

    public override string ToString()
    {
        byte[] bytes = new byte[Length];
        Write(bytes);
        return BitConverter.ToString(bytes).Replace('-', ':').ToLowerInvariant();
    }
}
