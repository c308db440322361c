using System.Runtime.InteropServices;

namespace CosmosKernel.Network;

[Flags]
internal enum TcpBits : byte
{
    None = 0,
    Fin = 1,
    Syn = 2,
    Reset = 4,
    Push = 8,
    Ack = 0x10,
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct TcpHeader
{
    public const int Size = 20;
    public const int SumOffset = 16;

    /// <summary>What a path's MTU loses to the IP and TCP headers.</summary>
    public const int Overhead = IpHeader.Size + Size;

    public BigEndian16 SourcePort;
    public BigEndian16 DestinationPort;
    public BigEndian32 Sequence;
    public BigEndian32 Ack;
    public byte DataOffset;
    public TcpBits Bits;
    public BigEndian16 Window;
    public ushort Sum;
    public ushort Urgent;

    public int Length
    {
        readonly get => (DataOffset >> 4) * sizeof(uint);
        set => DataOffset = (byte)((uint)value / sizeof(uint) << 4);
    }
}

/// <summary>A connection's two endpoints, packed so that they compare and hash quickly.</summary>
internal readonly record struct ConnectionKey(ulong Addresses, uint Ports)
{
    public ConnectionKey(Endpoint local, Endpoint remote)
        : this((ulong)local.Address.Value << 32 | remote.Address.Value, (uint)local.Port << 16 | remote.Port)
    {
    }

    public Endpoint Local => new(new((uint)(Addresses >> 32)), (ushort)(Ports >> 16));

    public Endpoint Remote => new(new((uint)Addresses), (ushort)Ports);

    public bool Equals(ConnectionKey other) => Ports == other.Ports && Addresses == other.Addresses;

    public override int GetHashCode() => HashCode.Combine(Addresses, Ports);
}

/// <summary>Multiply-and-shift hashing with secret factors, so that a peer cannot aim its connections at one bucket.</summary>
internal readonly struct KeyHasher(RandomNumbers random)
{
    private readonly ulong _addressFactor = random.NextLong() | 1;
    private readonly ulong _portFactor = random.NextLong() | 1;

    public int BucketOf(ConnectionKey key, int buckets)
    {
        ulong hash = (key.Addresses * _addressFactor + key.Ports) * _portFactor;
        return (int)((hash >> 32) * (uint)buckets >> 32);
    }
}
