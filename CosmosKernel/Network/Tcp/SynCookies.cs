namespace CosmosKernel.Network;

/// <summary>
/// Keeps a handshake in our initial sequence number: seven bits of the peer's options, and a keyed hash of them, the connection and the
/// minute. Whether the peer has timestamps shows in its ACK.
/// </summary>
internal sealed class SynCookies(NetworkStack stack)
{
    private const int SizeBits = 2;
    private const int ShiftBits = 4;
    private const int OptionBits = SizeBits + ShiftBits + 1;
    private const uint OptionMask = (1 << OptionBits) - 1;
    private const long Period = Time.Minute;

    private readonly SipHash _hash = new(stack.Random.NextLong(), stack.Random.NextLong());

    /// <summary>Cookies are not even looked at unless some were sent lately, which leaves nothing to guess at other times.</summary>
    private long _validUntil;

    private static ReadOnlySpan<ushort> SegmentSizes => [SynOptions.SmallestSegment, 536, 1300, 1460];

    public Sequence Make(in TcpSegment syn)
    {
        int size = SegmentSizes.Length - 1;
        while (SegmentSizes[size] > syn.Offer.SegmentSize)
        {
            size--;
        }

        int options = size | syn.Offer.WindowShift << SizeBits | (syn.Offer.HasSack ? 1 : 0) << (SizeBits + ShiftBits);
        _validUntil = stack.Now + 2 * Period;
        stack.Counters.TcpCookiesSent++;
        return Compute(syn.Key, syn.Sequence, (uint)options, stack.Now / Period);
    }

    public bool TryRead(in TcpSegment ack, out Handshake handshake)
    {
        Sequence cookie = ack.Ack - 1;
        Sequence peerFirst = ack.Sequence - 1;
        uint options = cookie.Value & OptionMask;
        ushort size = SegmentSizes[(int)options & ((1 << SizeBits) - 1)];
        byte shift = (byte)((options >> SizeBits) & ((1 << ShiftBits) - 1));
        handshake = new()
        {
            Key = ack.Key,
            First = cookie,
            PeerFirst = peerFirst,
            Offer = new(size, shift, options >> (SizeBits + ShiftBits) != 0, ack.HasTimestamps),
            Echo = ack.Timestamp,
            IsAmbiguous = true,
        };
        long period = stack.Now / Period;
        return stack.Now < _validUntil
            && (cookie == Compute(ack.Key, peerFirst, options, period) || cookie == Compute(ack.Key, peerFirst, options, period - 1));
    }

    private Sequence Compute(ConnectionKey key, Sequence peerFirst, uint options, long period)
    {
        ulong connection = _hash.Of(key.Addresses, (ulong)key.Ports << 32 | peerFirst.Value);
        return new((uint)_hash.Of(connection, (ulong)period << OptionBits | options) & ~OptionMask | options);
    }
}
