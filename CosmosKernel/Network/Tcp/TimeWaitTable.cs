namespace CosmosKernel.Network;

/// <summary>
/// Connections in TIME_WAIT, in a table of fixed size with no timer. A key has a set of four places, and a new entry pushes out the
/// oldest of them.
/// </summary>
internal sealed class TimeWaitTable(NetworkStack stack, KeyHasher hasher)
{
    public const int Capacity = 4096;

    private const int Ways = 4;
    private const long Duration = Time.Minute;

    /// <summary>A new connection starts this far beyond the old one's last byte.</summary>
    private const int SafeDistance = ushort.MaxValue + 2;

    private readonly Entry[] _entries = new Entry[Capacity];

    public void Add(ConnectionKey key, Sequence sendNext, Sequence receiveNext, uint? echo)
    {
        Span<Entry> set = SetOf(key);
        ref Entry oldest = ref set[0];
        foreach (ref Entry entry in set)
        {
            if (entry.ExpiresAt < oldest.ExpiresAt)
            {
                oldest = ref entry;
            }
        }

        oldest = new(key, sendNext, receiveNext, echo, stack.Now + Duration);
    }

    public bool Contains(ConnectionKey key) => IndexOf(SetOf(key), key) >= 0;

    /// <summary>Ends the wait, if there is one, and returns where a new connection may start.</summary>
    public Sequence? Take(ConnectionKey key)
    {
        Span<Entry> set = SetOf(key);
        int index = IndexOf(set, key);
        if (index < 0)
        {
            return null;
        }

        set[index].ExpiresAt = 0;
        return set[index].SendNext + SafeDistance;
    }

    /// <summary>False if the segment is not for an old connection. A SYN that is newer than the old connection is not (RFC 6191).</summary>
    public bool TryHandle(in TcpSegment segment)
    {
        Span<Entry> set = SetOf(segment.Key);
        int index = IndexOf(set, segment.Key);
        if (index < 0)
        {
            return false;
        }

        ref Entry entry = ref set[index];
        bool hasNewerTimestamp = segment.HasTimestamps && entry.Echo is { } echo && (int)(segment.Timestamp - echo) > 0;
        if (segment.Bits == TcpBits.Syn && (segment.Sequence > entry.ReceiveNext || hasNewerTimestamp))
        {
            return false;
        }

        if (segment.Has(TcpBits.Reset))
        {
            entry.ExpiresAt = segment.Sequence == entry.ReceiveNext ? 0 : entry.ExpiresAt;
        }
        else if (segment.End != segment.Sequence)
        {
            entry.ExpiresAt = segment.Has(TcpBits.Fin) ? stack.Now + Duration : entry.ExpiresAt;
            stack.Tcp.Writer.SendAlone(new(entry.Key, entry.SendNext, entry.ReceiveNext, TcpBits.Ack, 1, entry.Echo));
        }

        return true;
    }

    public void List(List<SocketSnapshot> list)
    {
        foreach (Entry entry in _entries)
        {
            if (entry.ExpiresAt > stack.Now)
            {
                list.Add(new(Protocol.Tcp, entry.Key.Local, entry.Key.Remote, TcpState.TimeWait, 0, 0, null));
            }
        }
    }

    private Span<Entry> SetOf(ConnectionKey key) => _entries.AsSpan(hasher.BucketOf(key, Capacity / Ways) * Ways, Ways);

    private int IndexOf(Span<Entry> set, ConnectionKey key)
    {
        for (int index = 0; index < set.Length; index++)
        {
            if (set[index].Key == key && set[index].ExpiresAt > stack.Now)
            {
                return index;
            }
        }

        return -1;
    }

    private record struct Entry(ConnectionKey Key, Sequence SendNext, Sequence ReceiveNext, uint? Echo, long ExpiresAt);
}
