using System.Runtime.InteropServices;

namespace CosmosKernel.Network;

/// <summary>Puts fragments together, for a fixed number of datagrams at once. A new one pushes out the oldest.</summary>
internal sealed class Reassembly(NetworkStack stack) : Timed
{
    public const int Capacity = 16;

    private const long Lifetime = 30 * Time.Second;
    private const int PayloadRoom = 64 << 10;

    /// <summary>A bit for every eight bytes that have come.</summary>
    private const int MapLength = PayloadRoom / IpHeader.FragmentUnit / 8;

    private readonly Datagram[] _datagrams = new Datagram[Capacity];

    public void Add(in IpPacket packet, in IpHeader header)
    {
        stack.Counters.IpFragmentsReceived++;
        int start = header.FragmentOffset;
        int end = start + packet.Payload.Length;
        bool isLast = (header.Fragment.Value & IpHeader.MoreFragments) == 0;
        if (start == end || end > IpHeader.LongestPayload || (!isLast && end % IpHeader.FragmentUnit != 0))
        {
            stack.Counters.IpReassemblyFailures++;
            return;
        }

        ref Datagram datagram = ref Find(new(packet.Source, packet.Destination, header.Id.Value, header.Protocol));
        if (!datagram.IsUsed || !TryStore(ref datagram, packet, start, isLast))
        {
            Drop(ref datagram);
            return;
        }

        if (datagram.HasLast && datagram.Received == datagram.Length)
        {
            Deliver(ref datagram, packet, header.Protocol);
        }
    }

    public override void OnTimer(long now)
    {
        foreach (ref Datagram datagram in _datagrams.AsSpan())
        {
            if (datagram.IsUsed && datagram.ExpiresAt <= now)
            {
                ReportTimeOut(datagram);
                Drop(ref datagram);
            }
            else if (datagram.IsUsed)
            {
                stack.Timers.CallBy(this, datagram.ExpiresAt);
            }
        }
    }

    /// <summary>False if the fragment contradicts the others. One that only repeats them is ignored.</summary>
    private static bool TryStore(ref Datagram datagram, in IpPacket packet, int start, bool isLast)
    {
        int end = start + packet.Payload.Length;
        if ((datagram.HasLast && end > datagram.Length) || (isLast && end < datagram.Length))
        {
            return false;
        }

        Span<byte> map = datagram.Notes.Bytes;
        int firstBlock = start / IpHeader.FragmentUnit;
        int blocks = (packet.Payload.Length + IpHeader.FragmentUnit - 1) / IpHeader.FragmentUnit;
        int known = 0;
        for (int block = firstBlock; block < firstBlock + blocks; block++)
        {
            known += (map[block / 8] >> (block % 8)) & 1;
            map[block / 8] |= (byte)(1 << (block % 8));
        }

        if (known > 0)
        {
            return known == blocks;
        }

        if (start == 0)
        {
            packet.Header.CopyTo(map[MapLength..]);
            datagram.HeaderLength = packet.Header.Length;
        }

        packet.Payload.CopyTo(datagram.Payload.Bytes[start..]);
        datagram.Received += packet.Payload.Length;
        datagram.Length = Math.Max(datagram.Length, end);
        datagram.HasLast |= isLast;
        datagram.IsForMany |= packet.IsForMany;
        return true;
    }

    private ref Datagram Find(DatagramKey key)
    {
        ref Datagram oldest = ref _datagrams[0];
        foreach (ref Datagram datagram in _datagrams.AsSpan())
        {
            if (datagram.IsUsed && datagram.Key == key)
            {
                return ref datagram;
            }

            if (datagram.ExpiresAt < oldest.ExpiresAt)
            {
                oldest = ref datagram;
            }
        }

        if (oldest.IsUsed)
        {
            Drop(ref oldest);
        }

        BufferPool pool = stack.Pool;
        if (pool.TryTake(BufferPool.SmallestSize, null, out oldest.Notes) && pool.TryTake(PayloadRoom, null, out oldest.Payload))
        {
            oldest.Notes.Bytes[..MapLength].Clear();
            oldest.Key = key;
            oldest.ExpiresAt = stack.Now + Lifetime;
            stack.Timers.CallBy(this, oldest.ExpiresAt);
        }

        return ref oldest;
    }

    private void Deliver(ref Datagram datagram, IpPacket packet, Protocol protocol)
    {
        if (datagram.HeaderLength + datagram.Length > IpHeader.LongestPacket)
        {
            Drop(ref datagram);
            return;
        }

        ref IpHeader header = ref MemoryMarshal.AsRef<IpHeader>(datagram.Header);
        header.TotalLength = (ushort)(datagram.HeaderLength + datagram.Length);
        header.Fragment = 0;
        IpHeader.Seal(datagram.Header);
        packet.Header = datagram.Header;
        packet.Payload = datagram.Payload.Bytes[..datagram.Length];
        packet.IsChecksumGood = false;
        packet.IsForMany = datagram.IsForMany;
        stack.Counters.IpReassembled++;
        stack.Input.Deliver(packet, protocol);
        Free(ref datagram);
    }

    private void ReportTimeOut(in Datagram datagram)
    {
        if (datagram.HeaderLength == 0)
        {
            return;
        }

        var first = new IpPacket
        {
            Interface = stack.Loopback,
            Header = datagram.Header,
            Payload = datagram.Payload.Bytes[..IpHeader.FragmentUnit],
            Source = datagram.Key.Source,
            Destination = datagram.Key.Destination,
            IsForMany = datagram.IsForMany,
        };
        stack.Icmp.SendError(first, IcmpHeader.TimeExceeded, IcmpHeader.ReassemblyTimeExceeded);
    }

    private void Drop(ref Datagram datagram)
    {
        stack.Counters.IpReassemblyFailures++;
        Free(ref datagram);
    }

    private void Free(ref Datagram datagram)
    {
        stack.Pool.Return(ref datagram.Payload);
        stack.Pool.Return(ref datagram.Notes);
        datagram = default;
    }

    private readonly record struct DatagramKey(Ipv4Address Source, Ipv4Address Destination, ushort Id, Protocol Protocol);

    private struct Datagram
    {
        public DatagramKey Key;
        public Chunk Payload;

        /// <summary>The map, and then the first fragment's header.</summary>
        public Chunk Notes;
        public long ExpiresAt;
        public int HeaderLength;
        public int Received;
        public int Length;
        public bool HasLast;
        public bool IsForMany;

        public readonly bool IsUsed => ExpiresAt != 0;

        public readonly Span<byte> Header => Notes.Bytes.Slice(MapLength, HeaderLength);
    }
}
