namespace CosmosKernel.Network;

/// <summary>A card's sending side. The stack calls it under its lock, except for <see cref="Ring"/>.</summary>
internal interface ILink
{
    HardwareAddress HardwareAddress { get; }

    LinkOffloads Offloads { get; }

    /// <summary>The longest frame that the card will cut into segments. Other frames have 1,514 bytes at most.</summary>
    int MaxFrame { get; }

    /// <summary>
    /// Room for one frame of at least 60 bytes. It is empty if the ring is full, and the card then owes a call of
    /// <see cref="Interface.OnRoom"/>. Otherwise <see cref="EndSend"/> follows, with the same length.
    /// </summary>
    Span<byte> BeginSend(int length);

    void EndSend(int length, in SendOffload offload);

    /// <summary>Tells the card of the frames since the last call.</summary>
    void Flush();

    /// <summary>Follows <see cref="Flush"/>, mostly when the lock has been released, for what is too slow to be done under it.</summary>
    void Ring()
    {
    }
}

[Flags]
internal enum LinkOffloads
{
    None = 0,
    TransmitChecksum = 1,
    TcpSegmentation = 2,
}

/// <summary>What the card still has to do to a frame; by default, nothing. The IP header's own checksum is always filled in.</summary>
/// <param name="ChecksumStart">Where summing starts, or 0 for no checksum.</param>
/// <param name="ChecksumOffset">The field, counted from the start. It holds the pseudo-header's sum with the full length.</param>
/// <param name="HeaderLength">The Ethernet, IP and TCP headers, which each segment repeats.</param>
/// <param name="SegmentSize">The payload of each segment, or 0 to send the frame whole.</param>
internal readonly record struct SendOffload(ushort ChecksumStart, ushort ChecksumOffset, ushort HeaderLength, ushort SegmentSize);
