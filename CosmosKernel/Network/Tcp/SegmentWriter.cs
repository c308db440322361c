using System.Runtime.InteropServices;

namespace CosmosKernel.Network;

/// <summary>The header of a segment to send. It has timestamps if it has something to echo.</summary>
internal readonly record struct SegmentHead(ConnectionKey Key, Sequence Sequence, Sequence Ack, TcpBits Bits, ushort Window, uint? Echo);

/// <summary>Writes segments into a card's memory, and leaves to the card what it can do.</summary>
internal sealed class SegmentWriter(NetworkStack stack)
{
    /// <summary>A timestamp counts units of 1.024 ms.</summary>
    public const int TickShift = 10;

    private readonly uint _firstTimestamp = stack.Random.Next();

    public uint Timestamp => _firstTimestamp + (uint)(stack.Now >> TickShift);

    /// <summary>
    /// Returns the segment, whose last <paramref name="length"/> bytes the caller fills in before <see cref="End"/>. It is empty if there
    /// is no room. A length beyond <paramref name="segmentSize"/> is for a card that cuts segments itself.
    /// </summary>
    public Span<byte> Begin(ref IpPath path, in SegmentHead head, scoped ReadOnlySpan<byte> options, int length, int segmentSize)
    {
        int optionsOffset = TcpHeader.Size + (head.Echo.HasValue ? TimestampsOption.Size : 0);
        int headerLength = optionsOffset + options.Length;
        SendOffload offload = default;
        if (OffloadsChecksum(path))
        {
            ushort cut = (ushort)(length > segmentSize ? segmentSize : 0);
            offload = new(IpOutput.PayloadOffset, TcpHeader.SumOffset, (ushort)(IpOutput.PayloadOffset + headerLength), cut);
        }

        // Whatever else finds the card full stays in its socket.
        bool mayQueue = (head.Bits & (TcpBits.Syn | TcpBits.Reset)) != 0;
        ushort fragment = path.Mtu > Routes.SmallestMtu ? IpHeader.DontFragment : default;
        path.Id++;
        Span<byte> frame = stack.Output.Begin(ref path, Protocol.Tcp, headerLength + length, fragment, offload, mayQueue);
        if (frame.IsEmpty)
        {
            return frame;
        }

        Span<byte> segment = frame[IpOutput.PayloadOffset..];
        ref TcpHeader header = ref MemoryMarshal.AsRef<TcpHeader>(segment);
        header.SourcePort = head.Key.Local.Port;
        header.DestinationPort = head.Key.Remote.Port;
        header.Sequence = head.Sequence.Value;
        header.Ack = head.Ack.Value;
        header.Length = headerLength;
        header.Bits = head.Bits;
        header.Window = head.Window;
        header.Sum = Checksum.Fold(Checksum.PseudoHeader(path.Source, path.Destination, Protocol.Tcp, segment.Length));
        header.Urgent = 0;
        if (head.Echo is { } echo)
        {
            ref TimestampsOption timestamps = ref MemoryMarshal.AsRef<TimestampsOption>(segment[TcpHeader.Size..]);
            timestamps.Prefix = TimestampsOption.UsualPrefix;
            timestamps.Value = Timestamp;
            timestamps.Echo = echo;
        }

        if (!options.IsEmpty)
        {
            options.CopyTo(segment[optionsOffset..]);
        }

        return segment;
    }

    public void End(in IpPath path, Span<byte> segment)
    {
        if (!OffloadsChecksum(path))
        {
            MemoryMarshal.AsRef<TcpHeader>(segment).Sum = Checksum.Of(segment);
        }

        stack.Counters.TcpSent++;
        path.Interface!.EndFrame();
    }

    /// <summary>Sends a segment that belongs to no socket. A SYN answers <paramref name="offer"/>.</summary>
    public void SendAlone(in SegmentHead head, SynOptions offer = default)
    {
        var path = new IpPath(head.Key.Local.Address, head.Key.Remote.Address);
        if (stack.Routes.Find(ref path) != NetworkError.None || path.IsBroadcast)
        {
            return;
        }

        Span<byte> room = stackalloc byte[SynOptions.LongestSize];
        ReadOnlySpan<byte> options = (head.Bits & TcpBits.Syn) != 0 ? offer.WriteAnswer(room, path.Interface!.Mtu) : default;
        Span<byte> segment = Begin(ref path, head, options, 0, 0);
        if (!segment.IsEmpty)
        {
            End(path, segment);
        }
    }

    /// <summary>Answers a segment that fits no connection.</summary>
    public void Refuse(in TcpSegment segment)
    {
        if (segment.Has(TcpBits.Reset))
        {
            return;
        }

        stack.Counters.TcpResetsSent++;
        SendAlone(segment.Has(TcpBits.Ack)
            ? new(segment.Key, segment.Ack, default, TcpBits.Reset, 0, null)
            : new(segment.Key, default, segment.End, TcpBits.Reset | TcpBits.Ack, 0, null));
    }

    private static bool OffloadsChecksum(in IpPath path) => (path.Interface!.Offloads & LinkOffloads.TransmitChecksum) != 0;
}
