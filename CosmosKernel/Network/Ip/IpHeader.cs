using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CosmosKernel.Network;

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct IpHeader
{
    public const int Size = 20;
    public const int LongestSize = 60;
    public const int LongestPacket = ushort.MaxValue;
    public const int LongestPayload = LongestPacket - Size;
    public const int FragmentUnit = 8;
    public const byte DefaultTimeToLive = 64;

    /// <summary>Version 4, and no options.</summary>
    public const byte PlainVersionAndLength = 0x45;
    public const ushort DontFragment = 0x4000;
    public const ushort MoreFragments = 0x2000;
    public const ushort OffsetMask = 0x1FFF;

    public byte VersionAndLength;
    public byte TypeOfService;
    public BigEndian16 TotalLength;
    public BigEndian16 Id;
    public BigEndian16 Fragment;
    public byte TimeToLive;
    public Protocol Protocol;
    public ushort Sum;
    public BigEndian32 Source;
    public BigEndian32 Destination;

    public readonly bool IsVersion4 => VersionAndLength >> 4 == 4;

    public readonly int Length => (VersionAndLength & 0xF) * sizeof(uint);

    public readonly bool IsFragment => (Fragment.Value & (MoreFragments | OffsetMask)) != 0;

    public readonly int FragmentOffset => (Fragment.Value & OffsetMask) * FragmentUnit;

    /// <summary>Computes the checksum of a header that may have options.</summary>
    public static void Seal(Span<byte> bytes)
    {
        ref IpHeader header = ref MemoryMarshal.AsRef<IpHeader>(bytes);
        header.Sum = 0;
        header.Sum = Checksum.Of(bytes[..header.Length]);
    }

    /// <summary>The checksum of the first 20 bytes, with no loop. It is 0 for a right header without options.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ushort ComputeSum()
    {
        ref uint word = ref Unsafe.As<IpHeader, uint>(ref Unsafe.AsRef(in this));
        ulong sum = (ulong)word + Unsafe.Add(ref word, 1) + Unsafe.Add(ref word, 2) + Unsafe.Add(ref word, 3) + Unsafe.Add(ref word, 4);
        return (ushort)~Checksum.Fold(sum);
    }
}

/// <summary>A whole packet on its way up.</summary>
internal ref struct IpPacket
{
    public Interface Interface;
    public ReadOnlySpan<byte> Header;
    public ReadOnlySpan<byte> Payload;
    public Ipv4Address Source;
    public Ipv4Address Destination;
    public bool IsChecksumGood;

    /// <summary>It went to a broadcast or multicast address, so no error may answer it.</summary>
    public bool IsForMany;

    public readonly bool HasRightChecksum(Protocol protocol, ReadOnlySpan<byte> bytes) =>
        IsChecksumGood || Checksum.IsRight(bytes, Checksum.PseudoHeader(Source, Destination, protocol, bytes.Length));
}
