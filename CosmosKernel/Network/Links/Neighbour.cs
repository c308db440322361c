namespace CosmosKernel.Network;

/// <summary>A machine on a link. It is asked for only when a packet needs it, and again once it has been silent for a while.</summary>
internal sealed class Neighbour(NetworkStack stack) : Timed
{
    private const long TrustedFor = Time.Minute;
    private const long RequestInterval = Time.Second;
    private const int RequestLimit = 3;

    /// <summary>Room for the fragments of the longest datagram.</summary>
    private const int WaitingLimit = 80 << 10;

    private PacketQueue<SendOffload> _waiting;
    private long _trustedUntil;
    private int _requests;

    /// <summary>Null while this entry of the table is free.</summary>
    public Interface? Interface { get; private set; }

    public Ipv4Address Address { get; private set; }

    public HardwareAddress HardwareAddress { get; private set; }

    public bool IsResolved { get; private set; }

    public long UsedAt { get; private set; }

    public void Assign(Interface card, Ipv4Address address)
    {
        Interface = card;
        Address = address;
    }

    /// <summary>A packet is about to go to it.</summary>
    public void Use(long now)
    {
        UsedAt = now;
        if (now >= _trustedUntil && _requests == 0)
        {
            Ask(now);
        }
    }

    /// <summary>It evidently gets what we send.</summary>
    public void Confirm(long now)
    {
        if (IsResolved)
        {
            _trustedUntil = now + TrustedFor;
            _requests = 0;
        }
    }

    /// <summary>Room for a frame that waits for the answer. It is empty if there is none.</summary>
    public Span<byte> Hold(int length, SendOffload offload)
    {
        int before = _waiting.Size;
        Span<byte> frame = default;
        if (!stack.Neighbours.MayHoldMore || !_waiting.TryAdd(length, offload, WaitingLimit, stack.Pool, null, out frame))
        {
            Interface!.Counters.SendDrops++;
        }

        stack.Neighbours.WaitingBytes += _waiting.Size - before;
        return frame;
    }

    public void Resolve(HardwareAddress hardware)
    {
        HardwareAddress = hardware;
        IsResolved = true;
        Confirm(stack.Now);
        stack.Timers.Cancel(this);
        PacketQueue<SendOffload> frames = TakeWaiting();
        while (!frames.IsEmpty)
        {
            Span<byte> frame = frames.Peek(out SendOffload offload);
            hardware.Write(frame);
            Interface!.TrySend(frame, offload, mayQueue: true);
            frames.Remove(stack.Pool);
        }
    }

    public void Free()
    {
        TakeWaiting().Clear(stack.Pool);
        stack.Timers.Cancel(this);
        stack.Routes.Invalidate();
        Interface = null;
        HardwareAddress = default;
        IsResolved = false;
        UsedAt = 0;
        _trustedUntil = 0;
        _requests = 0;
    }

    public override void OnTimer(long now)
    {
        if (_requests == RequestLimit)
        {
            GiveUp();
        }
        else if (_requests > 0)
        {
            Ask(now);
        }
    }

    private void Ask(long now)
    {
        _requests++;
        Arp.Ask(Interface!, Address);
        stack.Timers.CallBy(this, now + RequestInterval);
    }

    private void GiveUp()
    {
        var report = IcmpReport.HostUnreachable(Interface!.Address);
        PacketQueue<SendOffload> frames = TakeWaiting();
        Free();
        while (!frames.IsEmpty)
        {
            stack.Icmp.Report(frames.Peek(out _)[Ethernet.HeaderLength..], report, 0);
            frames.Remove(stack.Pool);
        }
    }

    private PacketQueue<SendOffload> TakeWaiting()
    {
        PacketQueue<SendOffload> frames = _waiting;
        _waiting = default;
        stack.Neighbours.WaitingBytes -= frames.Size;
        return frames;
    }
}
