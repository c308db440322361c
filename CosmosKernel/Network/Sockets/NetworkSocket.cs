namespace CosmosKernel.Network;

/// <summary>
/// A socket that never blocks, with Linux's behaviour and errors. To wait, try the call, and after <see cref="NetworkError.WouldBlock"/>
/// try again when the owner is told of a change. A transfer returns a count or a negated <see cref="NetworkError"/>.
/// The public members take the stack's lock; all others expect it to be held.
/// </summary>
internal abstract partial class NetworkSocket : Timed
{
    internal SocketQueue.Links NextInQueue;
    internal NetworkSocket? NextOnPort;

    private volatile SocketReadiness _readiness;

    protected NetworkSocket(NetworkStack stack, ISocketOwner? owner, Protocol protocol)
    {
        Stack = stack;
        Owner = owner;
        Protocol = protocol;
        stack.SocketCount++;
    }

    public Protocol Protocol { get; }

    /// <summary>Read without the lock.</summary>
    public SocketReadiness Readiness
    {
        get => _readiness;
        protected set => _readiness = value;
    }

    /// <summary>The bytes of a stream, or of the next datagram, that can be received now.</summary>
    public abstract int Available { get; }

    /// <summary>The bytes that the peer has not acknowledged.</summary>
    public virtual int Unsent => 0;

    public Endpoint LocalEndpoint
    {
        get
        {
            using Operation operation = Stack.Batch();
            return Local;
        }
    }

    public Endpoint? RemoteEndpoint
    {
        get
        {
            using Operation operation = Stack.Batch();
            return HasPeer ? Remote : null;
        }
    }

    /// <summary>Null until the socket is accepted, and after it is closed.</summary>
    internal ISocketOwner? Owner { get; private protected set; }

    internal Endpoint Local { get; private protected set; }

    internal Endpoint Remote { get; private protected set; }

    internal bool HoldsPort { get; set; }

    internal virtual bool IsListening => false;

    protected NetworkStack Stack { get; }

    protected abstract bool HasPeer { get; }

    /// <summary>What <see cref="Bind"/> was given. Whatever the stack chose instead is given up on disconnecting.</summary>
    protected Endpoint Bound { get; set; }

    protected NetworkError PendingError { get; set; }

    protected SocketDirections ShutDown { get; set; }

    protected bool IsClosed { get; set; }

    public NetworkError Bind(Endpoint local)
    {
        using Operation operation = Stack.Batch();
        if (IsClosed)
        {
            return NetworkError.Closed;
        }

        Ipv4Address address = local.Address;
        bool isOurs = address.IsAny || address.IsMulticast || Stack.Routes.IsLocal(address) || Stack.Routes.IsBroadcast(address);
        return isOurs ? OnBind(local) : NetworkError.AddressNotAvailable;
    }

    /// <summary>A stream answers InProgress. Asked again, it answers AlreadyInProgress, and at last the outcome.</summary>
    public NetworkError Connect(Endpoint remote)
    {
        using Operation operation = Stack.Batch();
        return IsClosed ? NetworkError.Closed : OnConnect(WithAddress(remote));
    }

    /// <summary>Resets a connection, stops a listener, or forgets a datagram socket's peer.</summary>
    public NetworkError Disconnect()
    {
        using Operation operation = Stack.Batch();
        if (IsClosed)
        {
            return NetworkError.Closed;
        }

        OnDisconnect();
        return NetworkError.None;
    }

    public NetworkError Shutdown(SocketDirections directions)
    {
        using Operation operation = Stack.Batch();
        return IsClosed ? NetworkError.Closed : OnShutdown(directions);
    }

    public virtual NetworkError Listen(int backlog) => NetworkError.NotSupported;

    public virtual NetworkError Accept(ISocketOwner owner, out NetworkSocket? accepted, out Endpoint peer)
    {
        accepted = null;
        peer = default;
        return NetworkError.NotSupported;
    }

    public virtual NetworkError JoinGroup(Ipv4Address group, int interfaceIndex) => NetworkError.InvalidArgument;

    public virtual NetworkError LeaveGroup(Ipv4Address group, int interfaceIndex) => NetworkError.InvalidArgument;

    /// <summary>The last ICMP error, which is kept if <see cref="SocketOption.ReceiveErrors"/> is on.</summary>
    public virtual IcmpReport? TakeReport() => null;

    /// <summary>A connection goes on to deliver what was sent, at the stack's cost.</summary>
    public void Close()
    {
        using Operation operation = Stack.Batch();
        if (IsClosed)
        {
            return;
        }

        IsClosed = true;
        Owner = null;
        OnClose();
        Readiness = SocketReadiness.HangUp;
    }

    public NetworkError TakeError()
    {
        using Operation operation = Stack.Batch();
        return TakePendingError();
    }

    // A generic virtual call would cost a look-up in the runtime, so these three choose by type.
    public int Send<TBytes>(scoped ref TBytes bytes)
        where TBytes : ICallerBytes, allows ref struct =>
        this is TcpSocket stream ? stream.Write(ref bytes) : ((DatagramSocket)this).Write(ref bytes, null);

    public int SendTo<TBytes>(scoped ref TBytes bytes, Endpoint to)
        where TBytes : ICallerBytes, allows ref struct =>
        this is TcpSocket stream ? stream.Write(ref bytes) : ((DatagramSocket)this).Write(ref bytes, to);

    public int Receive<TBytes>(scoped ref TBytes bytes, bool peek, out Received details)
        where TBytes : ICallerBytes, allows ref struct
    {
        details = default;
        return this is TcpSocket stream ? stream.Read(ref bytes, peek) : ((DatagramSocket)this).Read(ref bytes, peek, out details);
    }

    public int Send(ReadOnlySpan<byte> bytes)
    {
        var source = new SourceBytes(bytes);
        return Send(ref source);
    }

    public int SendTo(ReadOnlySpan<byte> bytes, Endpoint to)
    {
        var source = new SourceBytes(bytes);
        return SendTo(ref source, to);
    }

    public int Receive(Span<byte> bytes) => Receive(bytes, peek: false, out _);

    public int Receive(Span<byte> bytes, bool peek, out Received details)
    {
        var target = new TargetBytes(bytes);
        return Receive(ref target, peek, out details);
    }

    internal abstract SocketSnapshot Snapshot();

    /// <summary>Whether the socket could use a port that nobody holds.</summary>
    internal virtual bool Suits(ushort port) => true;

    protected static int Fail(NetworkError error) => -(int)error;

    protected abstract NetworkError OnBind(Endpoint local);

    protected abstract NetworkError OnConnect(Endpoint remote);

    protected abstract void OnDisconnect();

    protected abstract NetworkError OnShutdown(SocketDirections directions);

    protected abstract void OnClose();

    protected abstract void UpdateReadiness();

    /// <summary>As a destination, 0.0.0.0 means this machine.</summary>
    protected Endpoint WithAddress(Endpoint remote) =>
        remote.Address.IsAny ? remote with { Address = Local.Address.IsHost ? Local.Address : Ipv4Address.Loopback } : remote;

    /// <summary>A socket that is bound to a broadcast or multicast address sends from the interface's own.</summary>
    protected IpPath PathTo(Ipv4Address destination)
    {
        Ipv4Address source = Local.Address;
        bool isForMany = source.IsMulticast || (!source.IsAny && Stack.Routes.IsBroadcast(source));
        return new(isForMany ? default : source, destination) { TimeToLive = Options.TimeToLive, TypeOfService = Options.TypeOfService };
    }

    /// <summary>Takes the port of <paramref name="local"/>, or any if that is 0.</summary>
    protected bool TryHoldPort(PortTable ports, Endpoint local)
    {
        ushort port = local.Port == 0 ? ports.Choose(this) : local.Port;
        if (port == 0 || (local.Port != 0 && ports.Conflicts(this, local)))
        {
            return false;
        }

        Local = local with { Port = port };
        ports.Add(this);
        return true;
    }

    protected NetworkError TakePendingError()
    {
        NetworkError error = PendingError;
        if (error != NetworkError.None)
        {
            PendingError = NetworkError.None;
            UpdateReadiness();
        }

        return error;
    }

    protected void TellOwner()
    {
        UpdateReadiness();
        Stack.TellOwnerLater(this);
    }
}
