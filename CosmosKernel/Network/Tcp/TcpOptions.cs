using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace CosmosKernel.Network;

/// <summary>The options' numbers and layouts.</summary>
internal static class TcpOptions
{
    public const byte End = 0;
    public const byte Padding = 1;
    public const byte SegmentSize = 2;
    public const byte WindowScale = 3;
    public const byte SackPermitted = 4;
    public const byte Sack = 5;
    public const byte Timestamps = 8;

    /// <summary>The kind and the length, which come before an option's value.</summary>
    public const int PrefixLength = 2;
    public const int SackBlockLength = 2 * sizeof(uint);
    public const int MostSackBlocks = 3;
    public const int LongestSack = sizeof(uint) + MostSackBlocks * SackBlockLength;

    public static int WriteSack(Span<byte> to, ReadOnlySpan<SequenceRange> blocks)
    {
        to[0] = Padding;
        to[1] = Padding;
        to[2] = Sack;
        to[3] = (byte)(PrefixLength + blocks.Length * SackBlockLength);
        int length = sizeof(uint);
        foreach (SequenceRange block in blocks)
        {
            BinaryPrimitives.WriteUInt32BigEndian(to[length..], block.Start.Value);
            BinaryPrimitives.WriteUInt32BigEndian(to[(length + sizeof(uint))..], block.End.Value);
            length += SackBlockLength;
        }

        return length;
    }

    public static SequenceRange ReadSackBlock(ReadOnlySpan<byte> bytes) =>
        new(new(BinaryPrimitives.ReadUInt32BigEndian(bytes)), new(BinaryPrimitives.ReadUInt32BigEndian(bytes[sizeof(uint)..])));
}

/// <summary>The timestamps option in the layout that everybody sends.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct TimestampsOption
{
    public const int Size = 12;

    /// <summary>Two bytes of padding, the kind and the length.</summary>
    public const uint UsualPrefix = 0x0101_080A;

    public BigEndian32 Prefix;
    public BigEndian32 Value;
    public BigEndian32 Echo;
}

/// <summary>What one end offers in its SYN.</summary>
internal record struct SynOptions(ushort SegmentSize, byte WindowShift, bool HasSack, bool HasTimestamps)
{
    public const int LongestSize = 12;
    public const byte LargestShift = 14;
    public const byte NoShift = 15;

    /// <summary>It allows a window of 8 MB.</summary>
    public const byte OurShift = 7;

    /// <summary>A smaller offer is raised to this, so that a peer cannot make us send floods of tiny segments.</summary>
    public const ushort SmallestSegment = 128;

    public static SynOptions None => new(536, NoShift, false, false);

    public static SynOptions All => new(ushort.MaxValue, OurShift, true, true);

    public readonly bool HasShift => WindowShift != NoShift;

    private static ReadOnlySpan<byte> SackOption =>
        [TcpOptions.Padding, TcpOptions.Padding, TcpOptions.SackPermitted, TcpOptions.PrefixLength];

    private static ReadOnlySpan<byte> ShiftOption => [TcpOptions.Padding, TcpOptions.WindowScale, TcpOptions.PrefixLength + 1, OurShift];

    /// <summary>Our side of a handshake with a peer that offers this. The timestamps are written with the header.</summary>
    public readonly ReadOnlySpan<byte> WriteAnswer(Span<byte> to, int mtu)
    {
        int segmentSize = mtu - TcpHeader.Overhead;
        ReadOnlySpan<byte> size = [TcpOptions.SegmentSize, sizeof(uint), (byte)(segmentSize >> 8), (byte)segmentSize];
        ReadOnlySpan<byte> sack = HasSack ? SackOption : default;
        ReadOnlySpan<byte> shift = HasShift ? ShiftOption : default;
        size.CopyTo(to);
        sack.CopyTo(to[size.Length..]);
        shift.CopyTo(to[(size.Length + sack.Length)..]);
        return to[..(size.Length + sack.Length + shift.Length)];
    }
}
