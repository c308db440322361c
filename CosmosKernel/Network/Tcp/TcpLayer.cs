namespace CosmosKernel.Network;

/// <summary>Finds whom a segment is for, and keeps the lists of connections that have something to send.</summary>
internal sealed class TcpLayer
{
    private const int SmallestBufferLimit = 64 << 10;

    /// <summary>One buffer may grow to this fraction of the stack's memory.</summary>
    private const int BuffersInMemory = 16;

    /// <summary>Initial sequence numbers advance by 16 in a microsecond, about as Linux's do.</summary>
    private const int SequenceClockShift = 4;

    private readonly NetworkStack _stack;
    private readonly KeyHasher _hasher;
    private readonly SipHash _sequenceHash;
    private SocketQueue _owing = new(SocketQueueKind.OwesOutput);
    private SocketQueue _waitingForRoom = new(SocketQueueKind.WaitsForCard);
    private HandshakeTable? _handshakes;

    public TcpLayer(NetworkStack stack, long memoryLimit)
    {
        _stack = stack;
        _hasher = new(stack.Random);
        _sequenceHash = new(stack.Random.NextLong(), stack.Random.NextLong());
        Ports = new(stack.Random);
        Connections = new(_hasher);
        Writer = new(stack);
        LargestBuffer = BufferPool.SizeFor((int)Math.Clamp(memoryLimit / BuffersInMemory, SmallestBufferLimit, BufferPool.LargestSize));
    }

    public PortTable Ports { get; }

    public ConnectionTable Connections { get; }

    /// <summary>Null until there has been a socket.</summary>
    public TimeWaitTable? TimeWaits { get; private set; }

    public SegmentWriter Writer { get; }

    /// <summary>How far a buffer grows by itself.</summary>
    public int LargestBuffer { get; }

    /// <summary>Makes the tables, which a machine that never uses TCP does without.</summary>
    public void Prepare()
    {
        TimeWaits ??= new(_stack, _hasher);
        _handshakes ??= new(_stack, _hasher);
    }

    public void Receive(in IpPacket packet)
    {
        _stack.Counters.TcpReceived++;
        if (packet.IsForMany || !TcpSegment.TryParse(packet, out TcpSegment segment))
        {
            _stack.Counters.TcpErrors++;
        }
        else if (Connections.Find(segment.Key) is { } socket)
        {
            socket.OnSegment(segment);
        }
        else if (TimeWaits?.TryHandle(segment) != true)
        {
            ReceiveUnconnected(segment);
        }
    }

    /// <summary>One that is bound to the address comes before one that takes any.</summary>
    public TcpSocket? FindListener(Endpoint local)
    {
        NetworkSocket? found = null;
        for (NetworkSocket? socket = Ports.Chain(local.Port); socket is not null; socket = socket.NextOnPort)
        {
            if (socket.Local.Port != local.Port || !socket.IsListening)
            {
                continue;
            }

            if (socket.Local.Address == local.Address)
            {
                return (TcpSocket)socket;
            }

            found ??= socket.Local.Address.IsAny ? socket : null;
        }

        return (TcpSocket?)found;
    }

    /// <summary>By RFC 6528. It ends the TIME_WAIT of an earlier connection with this key, and starts beyond that one's bytes.</summary>
    public Sequence ChooseFirstSequence(ConnectionKey key)
    {
        var first = new Sequence((uint)_sequenceHash.Of(key.Addresses, key.Ports) + (uint)(_stack.Now << SequenceClockShift));
        return TimeWaits!.Take(key) is { } safe ? Sequence.Max(first, safe) : first;
    }

    public void SendLater(TcpSocket socket) => _owing.Add(socket);

    public void WaitForRoom(TcpSocket socket) => _waitingForRoom.Add(socket);

    public void SendWhatIsOwed()
    {
        while (!_owing.IsEmpty)
        {
            ((TcpSocket)_owing.Take()!).Output();
        }
    }

    /// <summary>The connections take turns: one that fills the card again goes to the back.</summary>
    public void OnRoom(Interface card)
    {
        for (int left = _waitingForRoom.Count; left > 0 && !card.IsFull; left--)
        {
            ((TcpSocket)_waitingForRoom.Take()!).Output();
        }
    }

    public void List(List<SocketSnapshot> list)
    {
        foreach (NetworkSocket socket in Ports.All())
        {
            if (socket.IsListening)
            {
                list.Add(socket.Snapshot());
            }
        }

        Connections.List(list);
        _handshakes?.List(list);
        TimeWaits?.List(list);
    }

    private void ReceiveUnconnected(in TcpSegment segment)
    {
        if (FindListener(segment.Key.Local) is { } listener)
        {
            _handshakes!.Receive(listener, segment);
        }
        else
        {
            Writer.Refuse(segment);
        }
    }
}
