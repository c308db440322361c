using System.Runtime.InteropServices;

namespace CosmosKernel.Network;

/// <summary>Puts the Ethernet and IP headers before a payload, and cuts a long one into fragments.</summary>
internal sealed class IpOutput(NetworkStack stack)
{
    public const int PayloadOffset = Ethernet.HeaderLength + IpHeader.Size;

    private ushort _nextId = (ushort)stack.Random.Next();

    /// <summary>Where a datagram is put together before <see cref="Send"/>.</summary>
    public byte[] Scratch { get; } = new byte[IpHeader.LongestPayload];

    /// <summary>
    /// Starts a packet in the card's own memory, or in a queue, and returns its frame with the headers written. The caller fills in the
    /// rest and calls <see cref="Interface.EndFrame"/>. The frame is empty if there is no room.
    /// </summary>
    public Span<byte> Begin(ref IpPath path, Protocol protocol, int payloadLength, ushort fragment, SendOffload offload, bool mayQueue)
    {
        Interface card = path.Interface!;
        int length = PayloadOffset + payloadLength;
        int padded = Math.Max(length, Ethernet.ShortestFrame);
        Neighbour? neighbour = path.Neighbour;
        neighbour?.Use(stack.Now);
        Span<byte> frame = neighbour is { IsResolved: false }
            ? neighbour.Hold(padded, offload)
            : card.BeginFrame(padded, offload, mayQueue);
        if (frame.IsEmpty)
        {
            return frame;
        }

        if (length < padded)
        {
            frame[length..].Clear();
        }

        Ethernet.WriteHeader(frame, neighbour?.HardwareAddress ?? path.GroupAddress, card.HardwareAddress, Ethernet.Ipv4Type);
        ref IpHeader header = ref MemoryMarshal.AsRef<IpHeader>(frame[Ethernet.HeaderLength..]);
        header.VersionAndLength = IpHeader.PlainVersionAndLength;
        header.TypeOfService = path.TypeOfService;
        header.TotalLength = (ushort)(IpHeader.Size + payloadLength);
        header.Id = path.Id;
        header.Fragment = fragment;
        header.TimeToLive = path.TimeToLive;
        header.Protocol = protocol;
        header.Sum = 0;
        header.Source = path.Source;
        header.Destination = path.Destination;
        header.Sum = header.ComputeSum();
        stack.Counters.IpSent++;
        return frame[..length];
    }

    /// <summary>Sends a datagram along a path that has been found. As on the wire, one that finds no room is lost.</summary>
    public NetworkError Send(ref IpPath path, Protocol protocol, ReadOnlySpan<byte> payload, bool dontFragment = false)
    {
        int room = path.Mtu - IpHeader.Size;
        path.Id = _nextId++;
        if (payload.Length <= room)
        {
            SendPiece(ref path, protocol, payload, dontFragment ? IpHeader.DontFragment : 0);
            return NetworkError.None;
        }

        if (dontFragment)
        {
            return NetworkError.MessageTooLong;
        }

        room &= -IpHeader.FragmentUnit;
        for (int offset = 0; offset < payload.Length; offset += room)
        {
            int length = Math.Min(room, payload.Length - offset);
            int more = offset + length < payload.Length ? IpHeader.MoreFragments : 0;
            SendPiece(ref path, protocol, payload.Slice(offset, length), more | offset / IpHeader.FragmentUnit);
            stack.Counters.IpFragmentsSent++;
        }

        return NetworkError.None;
    }

    private void SendPiece(ref IpPath path, Protocol protocol, ReadOnlySpan<byte> payload, int fragment)
    {
        Span<byte> frame = Begin(ref path, protocol, payload.Length, (ushort)fragment, default, mayQueue: true);
        if (!frame.IsEmpty)
        {
            payload.CopyTo(frame[PayloadOffset..]);
            path.Interface!.EndFrame();
        }
    }
}
