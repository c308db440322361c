namespace CosmosKernel.Network;

internal sealed partial class TcpSocket
{
    private const int LongestBacklog = 4096;
    private const long RetryAfterOldConnection = 10 * Time.Millisecond;

    private SocketQueue _unaccepted = new(SocketQueueKind.WaitsForAccept);
    private int _backlog;
    private ConnectCall _connectCall;

    /// <summary>The peer's options. Until its SYN has come, all that we offer.</summary>
    private SynOptions _peer;
    private long _synSentAt;

    /// <summary>How far the caller knows of the connection. Connect reports its outcome once.</summary>
    private enum ConnectCall : byte
    {
        None,
        Started,
        Reported,
    }

    internal override bool IsListening => _state == TcpState.Listen;

    /// <summary>As on Linux, one more than the backlog may wait.</summary>
    internal bool HasRoomInBacklog => _unaccepted.Count <= _backlog && Stack.HasRoomForSocket;

    /// <summary>The window in a SYN, which is never scaled.</summary>
    internal ushort SynWindow => (ushort)Math.Min(Options.ReceiveBuffer, ushort.MaxValue);

    public override NetworkError Listen(int backlog)
    {
        using Operation operation = Stack.Batch();
        if (IsClosed || _connectCall != ConnectCall.None)
        {
            return IsClosed ? NetworkError.Closed : NetworkError.InvalidArgument;
        }

        if (!IsListening && (HoldsPort ? Stack.Tcp.Ports.Conflicts(this, Local) : !TryHoldPort(Stack.Tcp.Ports, Bound)))
        {
            return NetworkError.AddressInUse;
        }

        _backlog = (int)Math.Min((uint)backlog, LongestBacklog);
        _state = TcpState.Listen;
        PendingError = NetworkError.None;
        UpdateReadiness();
        return NetworkError.None;
    }

    public override NetworkError Accept(ISocketOwner owner, out NetworkSocket? accepted, out Endpoint peer)
    {
        using Operation operation = Stack.Batch();
        accepted = _unaccepted.Take();
        if (accepted is not TcpSocket connection)
        {
            peer = default;
            return IsListening ? NetworkError.WouldBlock : NetworkError.InvalidArgument;
        }

        connection.Owner = owner;
        connection._received.Chunk.ChangePayer(owner);
        peer = connection.Remote;
        UpdateReadiness();
        return NetworkError.None;
    }

    /// <summary>Makes the socket of a connection whose handshake <paramref name="ack"/> completes, if there is room.</summary>
    internal bool TryAdmit(in Handshake handshake, in TcpSegment ack)
    {
        if (!HasRoomInBacklog || TryCreateConnection() is not { } connection)
        {
            Stack.Counters.TcpListenOverflows++;
            return false;
        }

        connection.Options = Options;
        connection.Local = handshake.Key.Local;
        connection.Remote = handshake.Key.Remote;
        connection._connectCall = ConnectCall.Reported;
        connection.Open(handshake.First);
        connection.TakePeersSyn(handshake.PeerFirst, handshake.Offer, handshake.Echo);
        connection.Establish(ack, handshake.IsAmbiguous ? null : handshake.SentAt);
        connection.OnSegment(ack);
        Stack.Counters.TcpPassiveOpens++;
        _unaccepted.Add(connection);
        TellOwner();
        return true;
    }

    /// <summary>A port for a connection must not repeat an old connection, nor lead back to the socket itself.</summary>
    internal override bool Suits(ushort port)
    {
        var key = new ConnectionKey(Local with { Port = port }, Remote);
        TcpLayer tcp = Stack.Tcp;
        return Remote.Port == 0 || (key.Local != key.Remote && tcp.Connections.Find(key) is null && !tcp.TimeWaits!.Contains(key));
    }

    protected override NetworkError OnBind(Endpoint local)
    {
        if (HoldsPort || _state != TcpState.Closed)
        {
            return NetworkError.InvalidArgument;
        }

        if (!TryHoldPort(Stack.Tcp.Ports, local))
        {
            return NetworkError.AddressInUse;
        }

        Bound = local;
        return NetworkError.None;
    }

    protected override NetworkError OnConnect(Endpoint remote)
    {
        if (IsListening || _connectCall == ConnectCall.Reported)
        {
            return NetworkError.IsConnected;
        }

        return _connectCall == ConnectCall.Started ? ReportConnect() : StartConnect(remote);
    }

    private NetworkError ReportConnect()
    {
        if (IsOpening)
        {
            return NetworkError.AlreadyInProgress;
        }

        if (_state != TcpState.Closed)
        {
            _connectCall = ConnectCall.Reported;
            return NetworkError.None;
        }

        NetworkError error = TakePendingError();
        OnDisconnect();
        return error == NetworkError.None ? NetworkError.ConnectionAborted : error;
    }

    private NetworkError StartConnect(Endpoint remote)
    {
        IpPath path = PathTo(remote.Address);
        NetworkError error = Stack.Routes.Find(ref path);
        if (error != NetworkError.None || path.GroupAddress.IsGroup)
        {
            return error == NetworkError.None ? NetworkError.NetworkUnreachable : error;
        }

        Stack.Tcp.Connections.MakeRoom();
        Endpoint before = Local;
        Local = Local with { Address = path.Source };
        Remote = remote;
        if (HoldsPort ? Stack.Tcp.Connections.Find(new(Local, remote)) is not null : !TryHoldPort(Stack.Tcp.Ports, Local with { Port = 0 }))
        {
            Local = before;
            Remote = default;
            return NetworkError.AddressNotAvailable;
        }

        Open(Stack.Tcp.ChooseFirstSequence(new(Local, remote)));
        Stack.Counters.TcpActiveOpens++;
        PendingError = NetworkError.None;
        _connectCall = ConnectCall.Started;
        _synSentAt = Stack.Now;
        UpdateReadiness();
        SendSyn();
        return NetworkError.InProgress;
    }

    /// <summary>The caller is a card's thread, which must not end because the heap is full.</summary>
    private TcpSocket? TryCreateConnection()
    {
        try
        {
            Stack.Tcp.Connections.MakeRoom();
            return new(Stack, null);
        }
        catch (OutOfMemoryException)
        {
            return null;
        }
    }

    /// <summary>Starts a connection from a clean slate, since the socket may have had one before.</summary>
    private void Open(Sequence first)
    {
        Key = new(Local, Remote);
        Stack.Tcp.Connections.Add(this);
        _state = TcpState.SynSent;
        _path = PathTo(Remote.Address);
        _peer = SynOptions.All;
        _sendUnacked = first;
        _sendNext = first + 1;
        ResetOutput();
        ResetReceiving();
        ResetRecovery();
    }

    private void TakePeersSyn(Sequence peerFirst, SynOptions offer, uint timestamp)
    {
        _peer = offer;
        _peerTimestamp = timestamp;
        _receiveNext = peerFirst + 1;
        _lastAckSent = _receiveNext;
        _receiveEdge = _receiveNext + SynWindow;
        _sendShift = offer.HasShift ? offer.WindowShift : default;
        _receiveShift = offer.HasShift ? SynOptions.OurShift : default;
        FindPath();
    }

    private void Establish(in TcpSegment ack, long? synSentAt)
    {
        long now = Stack.Now;
        if (synSentAt is { } sentAt)
        {
            _roundTrip.Add(now - sentAt);
        }

        _state = TcpState.Established;
        _sendUnacked = _sendNext;
        _sendWindow = ack.Window << (ack.Has(TcpBits.Syn) ? 0 : _sendShift);
        _largestSendWindow = _sendWindow;
        _windowSequence = ack.Sequence;
        _congestion = new(_segmentSize);
        _retransmitAt = Time.Never;
        _backoff = 0;
        _unanswered = 0;
        _lastHeardAt = now;
        _readingSince = now;
        ArmIdleTimer();
        UpdateReadiness();
    }

    private void SendSyn()
    {
        EnsurePath();
        ReadOnlySpan<byte> options = _peer.WriteAnswer(stackalloc byte[SynOptions.LongestSize], _path.Interface?.Mtu ?? Ethernet.Mtu);
        SendSegment(_sendUnacked, 0, _state == TcpState.SynSent ? TcpBits.Syn : TcpBits.Syn | TcpBits.Ack, options);
        if (_retransmitAt == Time.Never)
        {
            Arm(ref _retransmitAt, Stack.Now + _roundTrip.Timeout(_backoff));
        }
    }

    private void OnSegmentWhileOpening(in TcpSegment segment)
    {
        bool hasAck = segment.Has(TcpBits.Ack);
        bool hasPeersSyn = _state == TcpState.SynReceived;
        if (segment.Has(TcpBits.Reset))
        {
            if (hasPeersSyn ? segment.Sequence == _receiveNext : hasAck && segment.Ack == _sendNext)
            {
                Terminate(NetworkError.ConnectionRefused);
            }
        }
        else if (hasAck && segment.Ack != _sendNext)
        {
            Stack.Tcp.Writer.Refuse(segment);
            if (_backoff == 0)
            {
                // The peer still had an old connection, which that reset has ended.
                Arm(ref _retransmitAt, Stack.Now + RetryAfterOldConnection);
            }
        }
        else if (hasAck && (hasPeersSyn ? segment.Sequence.IsWithin(_receiveNext - 1, _receiveEdge) : segment.Has(TcpBits.Syn)))
        {
            CompleteConnect(segment);
        }
        else if (segment.Bits == TcpBits.Syn && !hasPeersSyn)
        {
            // Both ends have called connect.
            TakePeersSyn(segment.Sequence, segment.Offer, segment.Timestamp);
            _state = TcpState.SynReceived;
            SendSyn();
        }
    }

    private void CompleteConnect(in TcpSegment segment)
    {
        if (_state == TcpState.SynSent)
        {
            TakePeersSyn(segment.Sequence, segment.Offer, segment.Timestamp);
        }

        Establish(segment, _backoff == 0 ? _synSentAt : null);
        Stack.TellOwnerLater(this);
        if (segment.Has(TcpBits.Syn))
        {
            OweAck();
        }
        else
        {
            OnSegment(segment);
        }
    }

    private void ResetUnaccepted()
    {
        while (_unaccepted.Take() is TcpSocket connection)
        {
            connection.IsClosed = true;
            connection.Abort(NetworkError.None);
        }
    }
}
