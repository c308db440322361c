namespace CosmosKernel.Network;

internal sealed partial class Interface
{
    /// <summary>Room for the fragments of two of the longest datagrams.</summary>
    private const int BacklogLimit = 160 << 10;

    public InterfaceCounters Counters;

    /// <summary>Frames that found the card's ring full. TCP's data is not among them: it waits in its socket.</summary>
    private PacketQueue<SendOffload> _backlog;
    private Interface? _nextToFlush;
    private bool _needsFlush;
    private int _openLength;
    private SendOffload _openOffload;

    internal LinkOffloads Offloads { get; }

    internal int MaxFrame { get; }

    /// <summary>The card's ring is full, and <see cref="OnRoom"/> will be called.</summary>
    internal bool IsFull { get; private set; }

    /// <summary>Whether a sender of datagrams should wait for room.</summary>
    internal bool IsCongested => _backlog.Size > BacklogLimit / 2;

    /// <param name="frame">From the Ethernet header on.</param>
    /// <param name="isChecksumGood">The card vouches for the TCP or UDP checksum.</param>
    public void Receive(ReadOnlySpan<byte> frame, bool isChecksumGood)
    {
        using Operation operation = _stack.Batch();
        Counters.ReceivedFrames++;
        Counters.ReceivedBytes += frame.Length;
        if (frame.Length < Ethernet.HeaderLength)
        {
            Counters.ReceiveErrors++;
            return;
        }

        var destination = HardwareAddress.Read(frame);
        if (destination != HardwareAddress && !destination.IsGroup)
        {
            return;
        }

        switch (Ethernet.TypeOf(frame))
        {
            case Ethernet.Ipv4Type:
                _stack.Input.Receive(this, frame[Ethernet.HeaderLength..], isChecksumGood, destination.IsGroup);
                break;
            case Ethernet.ArpType:
                Arp.Receive(_stack.Neighbours, this, frame[Ethernet.HeaderLength..]);
                break;
        }
    }

    public void OnRoom()
    {
        using Operation operation = _stack.Batch();
        if (!IsFull)
        {
            return;
        }

        IsFull = false;
        while (!_backlog.IsEmpty)
        {
            Span<byte> frame = _backlog.Peek(out SendOffload offload);
            if (!TrySend(frame, offload, mayQueue: false))
            {
                return;
            }

            _backlog.Remove(_stack.Pool);
        }

        _stack.Udp.OnRoom();
        _stack.Tcp.OnRoom(this);
    }

    /// <summary>Room for a frame, which <see cref="EndFrame"/> sends. It is empty if there is none.</summary>
    internal Span<byte> BeginFrame(int length, SendOffload offload, bool mayQueue)
    {
        if (!IsFull)
        {
            Span<byte> frame = _link.BeginSend(length);
            if (!frame.IsEmpty)
            {
                _openLength = length;
                _openOffload = offload;
                return frame[..length];
            }

            // Loopback has no card to report room, should it have failed for lack of memory.
            IsFull = _link is not LoopbackLink { HasFrames: false };
        }

        Span<byte> queued = default;
        if (mayQueue && !(IsFull && _backlog.TryAdd(length, offload, BacklogLimit, _stack.Pool, null, out queued)))
        {
            Counters.SendDrops++;
        }

        return queued;
    }

    /// <summary>Does nothing if the frame went into a queue.</summary>
    internal void EndFrame()
    {
        int length = _openLength;
        if (length == 0)
        {
            return;
        }

        _openLength = 0;
        _link.EndSend(length, _openOffload);
        Counters.SentFrames++;
        Counters.SentBytes += length;
        if (!_needsFlush)
        {
            _needsFlush = true;
            _nextToFlush = _stack.FlushLater(this);
        }
    }

    internal bool TrySend(ReadOnlySpan<byte> frame, SendOffload offload, bool mayQueue)
    {
        Span<byte> room = BeginFrame(frame.Length, offload, mayQueue);
        if (room.IsEmpty)
        {
            return false;
        }

        frame.CopyTo(room);
        EndFrame();
        return true;
    }

    /// <summary>Returns the next interface to flush.</summary>
    internal Interface? Flush()
    {
        _needsFlush = false;
        _link.Flush();
        return _nextToFlush;
    }

    internal void Ring() => _link.Ring();
}
