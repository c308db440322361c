namespace CosmosKernel.Devices;

/// <summary>
/// An Ethernet card, as its driver offers it. The system starts it, names it <c>eth0</c> or the like, and asks for a lease.
/// <para>
/// The driver then attaches <see cref="Serve"/> to the card's interrupt, and calls it once. All that it overrides is called one at
/// a time and holds up the whole network, so only <see cref="Start"/> and <see cref="Stop"/> may wait, and nothing may use a socket.
/// A frame runs from its destination address to the end of its payload. A card that throws while it sends is turned off.
/// </para>
/// </summary>
public abstract class NetworkCard
{
    private volatile CardLink? _link;

    /// <summary>The card's own address, of six bytes.</summary>
    public abstract ReadOnlySpan<byte> HardwareAddress { get; }

    /// <summary>Whether the card can fill in the checksums of TCP and UDP.</summary>
    public virtual bool CompletesChecksums => false;

    /// <summary>The longest TCP frame that the card can cut into segments, or 0. It counts only if the card completes checksums.</summary>
    public virtual int MaxSegmentedFrame => 0;

    /// <summary>Whether a cable is in. The system looks at it after <see cref="Start"/> and <see cref="Acknowledge"/>.</summary>
    protected internal bool IsLinkUp { get; protected set; } = true;

    /// <summary>
    /// Takes all that the card has received, acknowledges it, and sends what has waited for room. Any thread may call it, at any time.
    /// If frames keep coming, it quiets the card and leaves them to a thread of normal priority.
    /// </summary>
    public void Serve() => _link?.Serve();

    // These two are virtual so that a kernel without a card's driver links no stack for them.
    internal virtual void Connect(Device owner)
    {
        if (_link is not null)
        {
            throw new ArgumentException($"{owner} offers a card that is already in use.");
        }

        _link = new CardLink(this, owner);
        _link.Connect();
    }

    internal virtual void Disconnect(Device owner) => _link?.Disconnect(owner);

    /// <summary>Sets the card going with empty rings and its interrupts off. It should take all multicast frames.</summary>
    /// <remarks>It is called again, after <see cref="Stop"/>, if the firmware has failed to turn the machine off.</remarks>
    protected internal abstract void Start();

    /// <summary>Gives queued frames a moment to leave, and then ends the card's DMA and interrupts.</summary>
    protected internal abstract void Stop();

    /// <summary>
    /// Gives the memory for the next frame, which <see cref="EndSend"/> then queues. If the ring is full it gives none, and has the card
    /// interrupt when there is room again.
    /// </summary>
    /// <param name="length">60 to 1,514 bytes, or up to <see cref="MaxSegmentedFrame"/>.</param>
    protected internal abstract Span<byte> BeginSend(int length);

    /// <summary>Queues the frame that has been written. The card need not hear of it before <see cref="Flush"/>.</summary>
    protected internal abstract void EndSend(int length, FrameOffload offload);

    /// <summary>Tells the card of the queued frames.</summary>
    protected internal abstract void Flush();

    /// <summary>
    /// Follows <see cref="Flush"/>, for a card whose doorbell is slow. It alone does not hold up the network, so it may run beside any
    /// other member, though never beside itself. One call may stand for several flushes.
    /// </summary>
    protected internal virtual void Ring()
    {
    }

    /// <summary>Gives the next frame that has arrived, or none. Its memory is the card's again at the next call.</summary>
    /// <param name="isChecksumGood">Whether the card vouches for the checksum of TCP or UDP.</param>
    protected internal abstract ReadOnlySpan<byte> Receive(out bool isChecksumGood);

    /// <summary>
    /// Clears the causes of the card's interrupt, brings <see cref="IsLinkUp"/> up to date, and has the card interrupt for the next frame
    /// or change of the link. It is repeated until <see cref="Receive"/> gives nothing right after it, so no frame is missed.
    /// </summary>
    protected internal abstract void Acknowledge();

    /// <summary>Ends the card's interrupt, and keeps it from raising more until <see cref="Acknowledge"/>.</summary>
    protected internal abstract void Quiet();
}
