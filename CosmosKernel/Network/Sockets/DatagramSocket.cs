namespace CosmosKernel.Network;

/// <summary>What UDP and raw ICMP sockets share: a queue of datagrams, a default peer, ICMP errors and multicast groups.</summary>
internal abstract class DatagramSocket : NetworkSocket
{
    private const int GroupLimit = 20;

    private PacketQueue<Received> _queue;
    private List<(Interface Card, Ipv4Address Group)>? _groups;
    private IcmpReport? _report;
    private bool _isConnected;
    private bool _waitsForCard;

    protected DatagramSocket(NetworkStack stack, ISocketOwner owner, Protocol protocol)
        : base(stack, owner, protocol) => Readiness = SocketReadiness.Writable;

    public override int Available
    {
        get
        {
            using Operation operation = Stack.Batch();
            return _queue.IsEmpty ? 0 : _queue.Peek(out _).Length;
        }
    }

    internal bool IsConnected => _isConnected;

    protected override bool HasPeer => _isConnected && Remote.Port != 0;

    /// <summary>The room that <see cref="Transmit"/> needs before the caller's bytes.</summary>
    protected abstract int HeaderLength { get; }

    public override NetworkError JoinGroup(Ipv4Address group, int interfaceIndex)
    {
        using Operation operation = Stack.Batch();
        if (IsClosed || !group.IsMulticast)
        {
            return NetworkError.InvalidArgument;
        }

        if (CardFor(group, interfaceIndex) is not { } card)
        {
            return NetworkError.NoDevice;
        }

        _groups ??= new(GroupLimit);
        if (_groups.Contains((card, group)))
        {
            return NetworkError.AddressInUse;
        }

        if (_groups.Count == GroupLimit || !card.Groups.TryJoin(group))
        {
            return NetworkError.NoBuffers;
        }

        _groups.Add((card, group));
        return NetworkError.None;
    }

    public override NetworkError LeaveGroup(Ipv4Address group, int interfaceIndex)
    {
        using Operation operation = Stack.Batch();
        int index = _groups?.FindIndex(entry => entry.Group == group && (interfaceIndex == 0 || entry.Card.Index == interfaceIndex)) ?? -1;
        if (index < 0)
        {
            return NetworkError.AddressNotAvailable;
        }

        _groups![index].Card.Groups.LeaveOnce(group);
        _groups.RemoveAt(index);
        return NetworkError.None;
    }

    public override IcmpReport? TakeReport()
    {
        using Operation operation = Stack.Batch();
        IcmpReport? report = _report;
        _report = null;
        if (report is not null)
        {
            TakePendingError();
        }

        return report;
    }

    public override void OnTimer(long now)
    {
    }

    internal int Write<TBytes>(scoped ref TBytes bytes, Endpoint? to)
        where TBytes : ICallerBytes, allows ref struct
    {
        using Operation operation = Stack.Batch();
        int length = bytes.Length;
        NetworkError error = PrepareToSend(to, length, out IpPath path, out ushort port);
        if (error != NetworkError.None)
        {
            return Fail(error);
        }

        Span<byte> datagram = Stack.Output.Scratch.AsSpan(0, HeaderLength + length);
        bytes.Read(datagram[HeaderLength..], 0);
        error = Transmit(ref path, port, datagram);
        return error == NetworkError.None ? length : Fail(error);
    }

    internal int Read<TBytes>(scoped ref TBytes bytes, bool peek, out Received details)
        where TBytes : ICallerBytes, allows ref struct
    {
        using Operation operation = Stack.Batch();
        details = default;
        if (IsClosed || PendingError != NetworkError.None)
        {
            return Fail(IsClosed ? NetworkError.Closed : TakePendingError());
        }

        if (_queue.IsEmpty)
        {
            // Linux answers 0 only to a call that would wait. Here no call waits, and one that is being ended must not start again.
            return ShutDown.Has(SocketDirections.Receive) ? 0 : Fail(NetworkError.WouldBlock);
        }

        ReadOnlySpan<byte> datagram = _queue.Peek(out details);
        int count = Math.Min(datagram.Length, bytes.Length);
        bytes.Write(datagram[..count], 0);
        if (!peek)
        {
            _queue.Remove(Stack.Pool);
            UpdateReadiness();
        }

        return count;
    }

    internal bool Matches(Ipv4Address local, Ipv4Address remote) =>
        (Local.Address.IsAny || Local.Address == local) && (!_isConnected || Remote.Address == remote);

    /// <summary>Queues <paramref name="head"/> and <paramref name="body"/> as one datagram, if there is room.</summary>
    internal bool Enqueue(in IpPacket packet, ushort sourcePort, ReadOnlySpan<byte> head, ReadOnlySpan<byte> body)
    {
        var details = new Received(new(packet.Source, sourcePort), packet.Destination, packet.Interface.Index, head.Length + body.Length);
        if (!_queue.TryAdd(details.FullLength, details, Options.ReceiveBuffer, Stack.Pool, Owner, out Span<byte> room))
        {
            return false;
        }

        head.CopyTo(room);
        body.CopyTo(room[head.Length..]);
        TellOwner();
        return true;
    }

    internal void OnReport(IcmpReport report, Ipv4Address destination, int mtu)
    {
        if (report.Error == NetworkError.MessageTooLong)
        {
            Stack.Routes.LowerMtu(destination, mtu);
        }

        if (Options.IsOn(SocketOption.ReceiveErrors))
        {
            _report = report;
        }
        else if (!_isConnected || !report.IsHard)
        {
            return;
        }

        PendingError = report.Error;
        TellOwner();
    }

    internal void OnRoom()
    {
        _waitsForCard = false;
        TellOwner();
    }

    internal override SocketSnapshot Snapshot() =>
        new(Protocol, Local, Remote, _isConnected ? TcpState.Established : TcpState.Closed, _queue.Size, 0, Owner);

    /// <summary>Gives the socket a port, if its protocol needs one and it has none.</summary>
    protected abstract bool TryEnsurePort();

    protected abstract NetworkError Transmit(ref IpPath path, ushort port, Span<byte> datagram);

    protected override NetworkError OnConnect(Endpoint remote)
    {
        if (!TryEnsurePort())
        {
            return NetworkError.AddressNotAvailable;
        }

        NetworkError error = FindPath(remote.Address, out IpPath path);
        if (error != NetworkError.None)
        {
            return error;
        }

        if (Local.Address.IsAny)
        {
            Local = Local with { Address = path.Source };
        }

        Remote = remote;
        _isConnected = true;
        return NetworkError.None;
    }

    protected override void OnDisconnect()
    {
        _isConnected = false;
        Remote = default;
        Local = Local with { Address = Bound.Address };
    }

    /// <summary>As on Linux, it takes effect even where it answers that there is no connection.</summary>
    protected override NetworkError OnShutdown(SocketDirections directions)
    {
        ShutDown |= directions;
        TellOwner();
        return _isConnected ? NetworkError.None : NetworkError.NotConnected;
    }

    protected override void OnClose()
    {
        _queue.Clear(Stack.Pool);
        _groups?.ForEach(entry => entry.Card.Groups.LeaveOnce(entry.Group));
        _groups = null;
        Stack.SocketCount--;
    }

    protected override void UpdateReadiness()
    {
        SocketReadiness readiness = _waitsForCard ? SocketReadiness.None : SocketReadiness.Writable;
        readiness |= _queue.IsEmpty ? 0 : SocketReadiness.Readable;
        readiness |= PendingError == NetworkError.None ? 0 : SocketReadiness.Error;
        readiness |= ShutDown.Has(SocketDirections.Receive) ? SocketReadiness.Readable | SocketReadiness.ReadHangUp : 0;
        readiness |= ShutDown == SocketDirections.Both ? SocketReadiness.HangUp : 0;
        Readiness = readiness;
    }

    private Interface? CardFor(Ipv4Address group, int index) =>
        index == 0 ? Stack.Routes.Choose(default, group) : Stack.FindInterface(index);

    private NetworkError FindPath(Ipv4Address destination, out IpPath path)
    {
        path = PathTo(destination);
        if (destination.IsMulticast)
        {
            path.TimeToLive = Options.MulticastTimeToLive;
        }

        NetworkError error = Stack.Routes.Find(ref path, Stack.FindInterface(Options.MulticastInterface));
        return path.IsBroadcast && !Options.IsOn(SocketOption.Broadcast) ? NetworkError.AccessDenied : error;
    }

    private NetworkError PrepareToSend(Endpoint? to, int length, out IpPath path, out ushort port)
    {
        Endpoint remote = to is { } given ? WithAddress(given) : Remote;
        path = default;
        port = remote.Port;
        NetworkError error = this switch
        {
            { IsClosed: true } => NetworkError.Closed,
            _ when !TryEnsurePort() => NetworkError.AddressNotAvailable,
            _ when length > IpHeader.LongestPayload - HeaderLength => NetworkError.MessageTooLong,
            _ when to is null && !_isConnected => NetworkError.DestinationRequired,
            _ when to is not null && port == 0 && Protocol == Protocol.Udp => NetworkError.InvalidArgument,
            _ => FindPath(remote.Address, out path),
        };
        return error == NetworkError.None ? CheckSendable(path.Interface!) : error;
    }

    private NetworkError CheckSendable(Interface card)
    {
        if (PendingError != NetworkError.None)
        {
            return TakePendingError();
        }

        if (ShutDown.Has(SocketDirections.Send))
        {
            return NetworkError.BrokenPipe;
        }

        if (card.IsCongested)
        {
            _waitsForCard = true;
            Stack.Udp.WaitForRoom(this);
            UpdateReadiness();
            return NetworkError.WouldBlock;
        }

        return NetworkError.None;
    }
}
