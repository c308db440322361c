using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace CosmosKernel.Network;

/// <summary>A header's field in network order.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly struct BigEndian16(ushort value)
{
    private readonly ushort _swapped = BinaryPrimitives.ReverseEndianness(value);

    public ushort Value => BinaryPrimitives.ReverseEndianness(_swapped);

    public static implicit operator BigEndian16(ushort value) => new(value);
}

/// <inheritdoc cref="BigEndian16"/>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly struct BigEndian32(uint value)
{
    private readonly uint _swapped = BinaryPrimitives.ReverseEndianness(value);

    public uint Value => BinaryPrimitives.ReverseEndianness(_swapped);

    public Ipv4Address Address => new(Value);

    public static implicit operator BigEndian32(uint value) => new(value);

    public static implicit operator BigEndian32(Ipv4Address address) => new(address.Value);
}
