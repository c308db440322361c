namespace CosmosKernel.Network;

/// <summary>
/// A TCP socket (RFC 9293). This part has the calls that move bytes and end a connection. The others:
/// <list type="bullet">
/// <item>Opening: bind, listen, accept, connect and the handshake.</item>
/// <item>Input: which segments count. Receiving: their data, the window and when to acknowledge.</item>
/// <item>Output: what is sent. Recovery: what ACKs say of losses. Timers: every deadline.</item>
/// </list>
/// An arriving segment sends no data itself. It asks for <see cref="Output"/>, which runs once when the batch ends.
/// </summary>
internal sealed partial class TcpSocket : NetworkSocket
{
    private const int FirstReceiveBuffer = 128 << 10;
    private const int FirstSendBuffer = 256 << 10;

    internal TcpSocket? NextInBucket;

    private TcpState _state = TcpState.Closed;

    /// <summary>From the oldest byte that is not acknowledged.</summary>
    private ByteRing _sending = new(BufferUse.Sending);
    private ByteRing _received = new(BufferUse.Other);
    private bool _hasReceivedFin;
    private bool _isCounted = true;

    public TcpSocket(NetworkStack stack, ISocketOwner? owner)
        : base(stack, owner, Protocol.Tcp)
    {
        Options.ReceiveBuffer = Math.Min(FirstReceiveBuffer, stack.Tcp.LargestBuffer);
        Options.SendBuffer = Math.Min(FirstSendBuffer, stack.Tcp.LargestBuffer);
        Readiness = SocketReadiness.Writable | SocketReadiness.HangUp;
    }

    public override int Available => _received.Length;

    public override int Unsent => _sending.Length;

    internal ConnectionKey Key { get; private set; }

    protected override bool HasPeer => _state is not (TcpState.Closed or TcpState.Listen or TcpState.SynSent);

    private bool IsOpening => _state is TcpState.SynSent or TcpState.SynReceived;

    private bool IsSynchronized => HasPeer && _state != TcpState.SynReceived;

    private bool MaySend => _state is TcpState.Established or TcpState.CloseWait;

    /// <summary>A writer is woken once a third of the buffer is free, so that it writes in large pieces.</summary>
    private bool HasRoomToWrite => _sending.Length * 3L <= Options.SendBuffer * 2L && _memoryRetryAt == Time.Never;

    internal int Write<TBytes>(scoped ref TBytes bytes)
        where TBytes : ICallerBytes, allows ref struct
    {
        using Operation operation = Stack.Batch();
        if (!MaySend)
        {
            return Fail(WhyNotWritable());
        }

        int length = bytes.Length;
        int queued = _sending.Length;
        int wanted = Math.Min(length, Math.Max(Options.SendBuffer - queued, 0));
        int count = _sending.Reserve(queued + wanted, Stack.Pool, Owner) - queued;
        if (count < wanted)
        {
            OnShortOfSendMemory();
        }

        if (count > 0)
        {
            _sending.Append(ref bytes, count);
            Output();
        }

        if (!HasRoomToWrite)
        {
            UpdateReadiness();
        }

        return count > 0 || length == 0 ? count : Fail(NetworkError.WouldBlock);
    }

    internal int Read<TBytes>(scoped ref TBytes bytes, bool peek)
        where TBytes : ICallerBytes, allows ref struct
    {
        // Only an open connection with nothing to read is just writable. Whatever changes that also tells the owner.
        if (Readiness == SocketReadiness.Writable)
        {
            return Fail(NetworkError.WouldBlock);
        }

        using Operation operation = Stack.Batch();
        if (_received.Length == 0)
        {
            return Fail(WhyNotReadable());
        }

        int count = Math.Min(_received.Length, bytes.Length);
        _received.CopyTo(ref bytes, count);
        if (!peek)
        {
            _received.Consume(count, Stack.Pool);
            OnRead(count);
            UpdateReadiness();
        }

        return count;
    }

    internal void Reset() => Abort(NetworkError.ConnectionAborted);

    internal override SocketSnapshot Snapshot() =>
        new(Protocol, Local, Remote, _state, IsListening ? _unaccepted.Count : _received.Length, _sending.Length, Owner);

    protected override NetworkError OnShutdown(SocketDirections directions)
    {
        if (_state == TcpState.Closed)
        {
            return NetworkError.NotConnected;
        }

        if (IsOpening || (IsListening && directions.Has(SocketDirections.Receive)))
        {
            OnDisconnect();
        }
        else if (!IsListening)
        {
            ShutDown |= directions;
            if (directions.Has(SocketDirections.Send))
            {
                QueueFin();
            }

            TellOwner();
        }

        return NetworkError.None;
    }

    protected override void OnDisconnect()
    {
        bool wasOpen = _state is not (TcpState.Closed or TcpState.Listen or TcpState.Closing or TcpState.LastAck);
        Abort(wasOpen ? NetworkError.ConnectionReset : NetworkError.None);
        _received.Clear(Stack.Pool);
        _hasReceivedFin = false;
        _connectCall = ConnectCall.None;
        ShutDown = SocketDirections.None;
        Local = Local with { Address = Bound.Address };
        Remote = default;
        UpdateReadiness();
    }

    protected override void OnClose()
    {
        // Closing with unread data tells the peer that it was lost (RFC 2525).
        bool isOrderly = IsSynchronized && _received.Length == 0 && Options.LingerSeconds != 0;
        Stack.Tcp.Ports.Remove(this);
        _received.Chunk.ChangePayer(null);
        _sending.Chunk.ChangePayer(null);
        if (!isOrderly)
        {
            Abort(NetworkError.None);
            return;
        }

        ShutDown = SocketDirections.Both;
        QueueFin();
        ArmIdleTimer();
    }

    protected override void UpdateReadiness()
    {
        SocketReadiness readiness = _received.Length > 0 || !_unaccepted.IsEmpty ? SocketReadiness.Readable : 0;
        if (_state == TcpState.Established && ShutDown == SocketDirections.None)
        {
            Readiness = readiness | (HasRoomToWrite ? SocketReadiness.Writable : 0);
            return;
        }

        bool isWritable = !IsOpening && !IsListening && (HasRoomToWrite || ShutDown.Has(SocketDirections.Send));
        readiness |= isWritable ? SocketReadiness.Writable : 0;
        readiness |= ShutDown.Has(SocketDirections.Receive) ? SocketReadiness.Readable | SocketReadiness.ReadHangUp : 0;
        readiness |= ShutDown == SocketDirections.Both || _state == TcpState.Closed ? SocketReadiness.HangUp : 0;
        readiness |= PendingError != NetworkError.None ? SocketReadiness.Error : 0;
        Readiness = readiness;
    }

    protected override void OnOptionChanged(SocketOption option)
    {
        _path.TimeToLive = Options.TimeToLive;
        _path.TypeOfService = Options.TypeOfService;
        if (!IsSynchronized)
        {
            return;
        }

        if (option is SocketOption.KeepAlive or SocketOption.KeepAliveIdleSeconds)
        {
            ArmIdleTimer();
        }
        else if (option == SocketOption.SendBuffer)
        {
            TellOwner();
        }
        else if (option == SocketOption.ReceiveBuffer)
        {
            AnnounceLargerWindow();
        }
        else if (option == SocketOption.NoDelay && UnsentLength > 0)
        {
            Output();
        }
    }

    private NetworkError WhyNotWritable() => this switch
    {
        { IsClosed: true } => NetworkError.Closed,
        { PendingError: not NetworkError.None } => TakePendingError(),
        { IsOpening: true } => NetworkError.WouldBlock,
        _ => NetworkError.BrokenPipe,
    };

    /// <summary>None is the end of the stream.</summary>
    private NetworkError WhyNotReadable() => this switch
    {
        { IsClosed: true } => NetworkError.Closed,
        { _hasReceivedFin: true } => NetworkError.None,
        { PendingError: not NetworkError.None } => TakePendingError(),
        _ when ShutDown.Has(SocketDirections.Receive) => NetworkError.None,
        { _state: TcpState.Closed or TcpState.Listen } => NetworkError.NotConnected,
        _ => NetworkError.WouldBlock,
    };

    private void OnShortOfSendMemory()
    {
        if (_sending.Capacity > 0)
        {
            // Make do with what there is. ACKs will wake the writer.
            Options.SendBuffer = _sending.Capacity;
        }
        else
        {
            Arm(ref _memoryRetryAt, Stack.Now + MemoryRetryInterval);
        }
    }

    private void QueueFin()
    {
        if (MaySend)
        {
            _state = _state == TcpState.Established ? TcpState.FinWait1 : TcpState.LastAck;
            _finSequence = _sendUnacked + _sending.Length;
            _hasQueuedFin = true;
            Output();
        }
    }

    /// <summary>Ends the connection, and tells the peer.</summary>
    private void Abort(NetworkError error)
    {
        if (HasPeer)
        {
            Stack.Counters.TcpResetsSent++;
            SendSegment(SequenceForControl, 0, TcpBits.Reset | TcpBits.Ack);
        }

        Terminate(error);
    }

    private void EnterTimeWait()
    {
        Stack.Tcp.TimeWaits!.Add(Key, _sendNext, _receiveNext, Echo);
        Terminate(NetworkError.None);
    }

    /// <summary>Ends the connection silently. What has been received stays to be read.</summary>
    private void Terminate(NetworkError error)
    {
        if (IsListening)
        {
            ResetUnaccepted();
        }
        else if (_state != TcpState.Closed)
        {
            Stack.Counters.TcpFailedOpens += IsOpening ? 1 : 0;
            Stack.Tcp.Connections.Remove(this);
        }

        if (Bound.Port == 0)
        {
            Stack.Tcp.Ports.Remove(this);
        }

        _state = TcpState.Closed;
        ShutDown = SocketDirections.Both;
        PendingError = error == NetworkError.None ? PendingError : error;
        _sending.Clear(Stack.Pool);
        _scoreboard.Clear(Stack.Pool);
        _early.Clear(Stack.Pool);
        CancelTimers();
        if (!IsClosed)
        {
            TellOwner();
        }
        else if (_isCounted)
        {
            _isCounted = false;
            _received.Clear(Stack.Pool);
            Stack.SocketCount--;
        }
    }
}
