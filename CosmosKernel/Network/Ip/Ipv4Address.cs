using System.Buffers.Binary;
using System.Globalization;

namespace CosmosKernel.Network;

/// <summary>An IPv4 address as a number: 127.0.0.1 is 0x7F000001. The default, 0.0.0.0, means any or none.</summary>
internal readonly record struct Ipv4Address(uint Value)
{
    public const int Length = 4;
    public const int Bits = 32;

    public Ipv4Address(byte first, byte second, byte third, byte fourth)
        : this((uint)(first << 24 | second << 16 | third << 8 | fourth))
    {
    }

    public static Ipv4Address Any => default;

    public static Ipv4Address Loopback => new(0x7F00_0001);

    public static Ipv4Address Broadcast => new(uint.MaxValue);

    public bool IsAny => Value == 0;

    public bool IsLoopback => Value >> 24 == 127;

    public bool IsMulticast => Value >> 28 == 0xE;

    public bool IsBroadcast => Value == uint.MaxValue;

    /// <summary>Whether a machine on a link could have this address.</summary>
    public bool IsHost => Value >> 24 != 0 && !IsLoopback && !IsMulticast && !IsBroadcast;

    public static Ipv4Address Mask(int prefixLength) => new((uint)(ulong.MaxValue << (Bits - prefixLength)));

    public static Ipv4Address Read(ReadOnlySpan<byte> bytes) => new(BinaryPrimitives.ReadUInt32BigEndian(bytes));

    /// <summary>Accepts four decimal numbers with dots between them, and nothing else.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out Ipv4Address address)
    {
        address = default;
        if (text.Count('.') != Length - 1)
        {
            return false;
        }

        uint value = 0;
        foreach (Range part in text.Split('.'))
        {
            if (!byte.TryParse(text[part], NumberStyles.None, CultureInfo.InvariantCulture, out byte number))
            {
                return false;
            }

            value = value << 8 | number;
        }

        address = new(value);
        return true;
    }

    public void Write(Span<byte> bytes) => BinaryPrimitives.WriteUInt32BigEndian(bytes, Value);

    public override string ToString() => $"{Value >> 24}.{(byte)(Value >> 16)}.{(byte)(Value >> 8)}.{(byte)Value}";
}

internal readonly record struct Endpoint(Ipv4Address Address, ushort Port)
{
    public override string ToString() => $"{Address}:{Port}";
}
