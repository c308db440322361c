using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace CosmosKernel.Network;

/// <summary>An arriving segment, taken apart.</summary>
internal ref struct TcpSegment
{
    private const TcpBits KnownBits = TcpBits.Fin | TcpBits.Syn | TcpBits.Reset | TcpBits.Ack;

    public ConnectionKey Key;
    public Sequence Sequence;
    public Sequence Ack;

    /// <summary>Without those that change nothing here: push, urgent and ECN's.</summary>
    public TcpBits Bits;
    public ushort Window;
    public bool HasTimestamps;
    public uint Timestamp;
    public uint Echo;

    /// <summary>Only a SYN has these.</summary>
    public SynOptions Offer;
    public ReadOnlySpan<byte> SackBlocks;
    public ReadOnlySpan<byte> Payload;

    public readonly Sequence End => Sequence + Payload.Length + (Has(TcpBits.Syn) ? 1 : 0) + (Has(TcpBits.Fin) ? 1 : 0);

    public static bool TryParse(in IpPacket packet, out TcpSegment segment)
    {
        segment = default;
        ReadOnlySpan<byte> bytes = packet.Payload;
        if (bytes.Length < TcpHeader.Size || !packet.HasRightChecksum(Protocol.Tcp, bytes))
        {
            return false;
        }

        ref readonly TcpHeader header = ref MemoryMarshal.AsRef<TcpHeader>(bytes);
        int length = header.Length;
        if (length < TcpHeader.Size || length > bytes.Length)
        {
            return false;
        }

        segment.Key = new(new Endpoint(packet.Destination, header.DestinationPort.Value), new(packet.Source, header.SourcePort.Value));
        segment.Sequence = new(header.Sequence.Value);
        segment.Ack = new(header.Ack.Value);
        segment.Bits = header.Bits & KnownBits;
        segment.Window = header.Window.Value;
        segment.Payload = bytes[length..];
        ReadOnlySpan<byte> options = bytes[TcpHeader.Size..length];
        if (options.Length == TimestampsOption.Size && !segment.Has(TcpBits.Syn))
        {
            ref readonly TimestampsOption usual = ref MemoryMarshal.AsRef<TimestampsOption>(options);
            if (usual.Prefix.Value == TimestampsOption.UsualPrefix)
            {
                segment.HasTimestamps = true;
                segment.Timestamp = usual.Value.Value;
                segment.Echo = usual.Echo.Value;
                return true;
            }
        }

        segment.ReadOptions(options);
        return true;
    }

    public readonly bool Has(TcpBits bit) => (Bits & bit) != 0;

    /// <summary>A damaged option ends the list, and the segment still counts.</summary>
    private void ReadOptions(ReadOnlySpan<byte> options)
    {
        Offer = SynOptions.None;
        while (options is [not TcpOptions.End and byte kind, byte length, ..])
        {
            if (kind == TcpOptions.Padding)
            {
                options = options[1..];
                continue;
            }

            if (length < TcpOptions.PrefixLength || length > options.Length)
            {
                return;
            }

            ReadOption(kind, options[TcpOptions.PrefixLength..length]);
            options = options[length..];
        }
    }

    private void ReadOption(byte kind, ReadOnlySpan<byte> value)
    {
        switch (kind)
        {
            case TcpOptions.SegmentSize when value.Length == sizeof(ushort):
                Offer.SegmentSize = Math.Max(BinaryPrimitives.ReadUInt16BigEndian(value), SynOptions.SmallestSegment);
                break;
            case TcpOptions.WindowScale when value.Length == 1:
                Offer.WindowShift = Math.Min(value[0], SynOptions.LargestShift);
                break;
            case TcpOptions.SackPermitted when value.IsEmpty:
                Offer.HasSack = true;
                break;
            case TcpOptions.Sack when value.Length % TcpOptions.SackBlockLength == 0:
                SackBlocks = value;
                break;
            case TcpOptions.Timestamps when value.Length == 2 * sizeof(uint):
                Offer.HasTimestamps = true;
                HasTimestamps = true;
                Timestamp = BinaryPrimitives.ReadUInt32BigEndian(value);
                Echo = BinaryPrimitives.ReadUInt32BigEndian(value[sizeof(uint)..]);
                break;
        }
    }
}
