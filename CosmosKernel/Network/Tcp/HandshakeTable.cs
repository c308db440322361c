namespace CosmosKernel.Network;

/// <summary>What two SYNs settle.</summary>
internal struct Handshake
{
    public ConnectionKey Key;
    public Sequence First;
    public Sequence PeerFirst;
    public SynOptions Offer;
    public uint Echo;
    public long SentAt;
    public int Retries;
    public bool IsUsed;

    /// <summary>The answer does not tell the round trip's time.</summary>
    public bool IsAmbiguous;
}

/// <summary>
/// The half-open connections of all listeners, in a table of fixed size. A key has a set of four places; when they are taken, a SYN
/// cookie does the job. No socket is made until the peer has answered.
/// </summary>
internal sealed class HandshakeTable(NetworkStack stack, KeyHasher hasher) : Timed
{
    public const int Capacity = 512;

    private const int Ways = 4;
    private const int RetryLimit = 5;

    /// <summary>The whole table is looked through at most this often.</summary>
    private const long ScanInterval = 100 * Time.Millisecond;

    private readonly Handshake[] _entries = new Handshake[Capacity];
    private readonly SynCookies _cookies = new(stack);

    public void Receive(TcpSocket listener, in TcpSegment segment)
    {
        Span<Handshake> set = _entries.AsSpan(hasher.BucketOf(segment.Key, Capacity / Ways) * Ways, Ways);
        foreach (ref Handshake entry in set)
        {
            if (entry.IsUsed && entry.Key == segment.Key)
            {
                Continue(listener, ref entry, segment);
                return;
            }
        }

        if (segment.Bits == TcpBits.Syn)
        {
            Start(listener, set, segment);
        }
        else if (IsAck(segment) && _cookies.TryRead(segment, out Handshake handshake))
        {
            listener.TryAdmit(handshake, segment);
        }
        else if (segment.Has(TcpBits.Ack))
        {
            stack.Tcp.Writer.Refuse(segment);
        }
    }

    public override void OnTimer(long now)
    {
        foreach (ref Handshake entry in _entries.AsSpan())
        {
            if (entry.IsUsed && RetryTime(entry) <= now)
            {
                Retry(ref entry, now);
            }

            if (entry.IsUsed)
            {
                stack.Timers.CallBy(this, Math.Max(RetryTime(entry), now + ScanInterval));
            }
        }
    }

    public void List(List<SocketSnapshot> list)
    {
        foreach (Handshake entry in _entries)
        {
            if (entry.IsUsed)
            {
                list.Add(new(Protocol.Tcp, entry.Key.Local, entry.Key.Remote, TcpState.SynReceived, 0, 0, null));
            }
        }
    }

    private static bool IsAck(in TcpSegment segment) => (segment.Bits & ~TcpBits.Fin) == TcpBits.Ack;

    private static long RetryTime(in Handshake entry) => entry.SentAt + (RoundTrip.FirstTimeout << entry.Retries);

    private void Start(TcpSocket listener, Span<Handshake> set, in TcpSegment syn)
    {
        if (!listener.HasRoomInBacklog)
        {
            stack.Counters.TcpListenOverflows++;
            return;
        }

        var handshake = new Handshake { Key = syn.Key, PeerFirst = syn.Sequence, Offer = syn.Offer, Echo = syn.Timestamp, IsUsed = true };
        handshake.First = stack.Tcp.ChooseFirstSequence(syn.Key);
        handshake.SentAt = stack.Now;
        foreach (ref Handshake entry in set)
        {
            if (!entry.IsUsed)
            {
                entry = handshake;
                stack.Timers.CallBy(this, RetryTime(entry));
                Answer(listener, entry);
                return;
            }
        }

        handshake.First = _cookies.Make(syn);
        Answer(listener, handshake);
    }

    private void Continue(TcpSocket listener, ref Handshake entry, in TcpSegment segment)
    {
        Sequence expected = entry.PeerFirst + 1;
        if (segment.Has(TcpBits.Reset))
        {
            entry.IsUsed = segment.Sequence != expected;
        }
        else if (segment.Bits == TcpBits.Syn)
        {
            // If this is a new attempt, the peer resets the old one on seeing its answer.
            entry.IsAmbiguous = true;
            entry.Echo = segment.Sequence == entry.PeerFirst ? segment.Timestamp : entry.Echo;
            Answer(listener, entry);
        }
        else if (IsAck(segment) && segment.Ack != entry.First + 1)
        {
            stack.Tcp.Writer.Refuse(segment);
        }
        else if (IsAck(segment) && segment.Sequence.IsWithin(expected, expected + listener.SynWindow))
        {
            // With a full backlog the entry stays, and the next retry brings another ACK.
            entry.IsUsed = !listener.TryAdmit(entry, segment);
            entry.IsAmbiguous = true;
        }
    }

    private void Retry(ref Handshake entry, long now)
    {
        if (entry.Retries == RetryLimit || stack.Tcp.FindListener(entry.Key.Local) is not { } listener)
        {
            entry.IsUsed = false;
            return;
        }

        entry.Retries++;
        entry.SentAt = now;
        entry.IsAmbiguous = true;
        stack.Counters.TcpRetransmitted++;
        Answer(listener, entry);
    }

    private void Answer(TcpSocket listener, in Handshake entry)
    {
        uint? echo = entry.Offer.HasTimestamps ? entry.Echo : null;
        var head = new SegmentHead(entry.Key, entry.First, entry.PeerFirst + 1, TcpBits.Syn | TcpBits.Ack, listener.SynWindow, echo);
        stack.Tcp.Writer.SendAlone(head, entry.Offer);
    }
}
