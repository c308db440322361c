using System.Runtime.CompilerServices;

namespace CosmosKernel.Network;

/// <summary>
/// TCP/IP with no threads and no hardware: it is given frames, calls on sockets and the time.
/// <code>
/// var stack = new NetworkStack(host, memoryLimit);
/// Interface card = stack.Add(link);
/// card.UseDhcp();
/// card.OnLink(true);
/// using (stack.Batch()) { card.Receive(frame, isChecksumGood); }
/// </code>
/// Rules:
/// <list type="bullet">
/// <item>One lock guards everything. Every entry point takes it with <see cref="Batch"/>, and none blocks.</item>
/// <item>Work is put off to the end of the outermost batch: TCP sends what it owes, loopback delivers, each link is flushed once,
/// and then, outside the lock, owners are told. So no layer is ever entered from within itself.</item>
/// <item>A frame allocates nothing, except for the socket of a new connection. Every table and queue has a bound.</item>
/// </list>
/// </summary>
internal sealed class NetworkStack
{
    private const long UnreadTime = -1;
    private const int MemoryForEachSocket = 1024;
    private const int NoticesAtOnce = 32;

    /// <summary>Public as a field, so that the layers count in place.</summary>
    public StackCounters Counters;

    private readonly Lock _lock = new();
    private readonly INetworkHost _host;
    private readonly LoopbackLink _loopbackLink;
    private readonly long _socketLimit;
    private Interface[] _interfaces;
    private SocketQueue _changedSockets = new(SocketQueueKind.Changed);
    private Action? _callbacks;
    private Interface? _firstToFlush;
    private long _now = UnreadTime;
    private int _depth;

    /// <param name="host">The clock, the alarm and the random bytes.</param>
    /// <param name="memoryLimit">The most that buffers may take. It also allows one socket for each KB.</param>
    public NetworkStack(INetworkHost host, long memoryLimit)
    {
        _host = host;
        _socketLimit = memoryLimit / MemoryForEachSocket;
        Timers = new(host);
        Random = new(host);
        Pool = new(this, memoryLimit);
        Neighbours = new(this);
        Routes = new(this);
        Input = new(this);
        Output = new(this);
        Icmp = new(this);
        Udp = new(this);
        Tcp = new(this, memoryLimit);
        Resolver = new(this);
        _loopbackLink = new(Pool);
        Loopback = Interface.CreateLoopback(this, _loopbackLink);
        _interfaces = [Loopback];
    }

    /// <summary>A link or an address has changed. Raised outside the lock.</summary>
    public event Action? Changed;

    /// <summary>The first is loopback. An interface's index is its place here, counted from 1.</summary>
    public IReadOnlyList<Interface> Interfaces => _interfaces;

    public Interface Loopback { get; }

    public Resolver Resolver { get; }

    public long Clock => _host.Now;

    public long BufferBytes => Pool.BytesInUse;

    /// <summary>With those that are not yet accepted, and those that are closed but still have something to deliver.</summary>
    public int SocketCount { get; internal set; }

    internal ReadOnlySpan<Interface> Cards => new ReadOnlySpan<Interface>(_interfaces)[1..];

    internal TimerWheel Timers { get; }

    internal RandomNumbers Random { get; }

    internal BufferPool Pool { get; }

    internal NeighbourTable Neighbours { get; }

    internal Routes Routes { get; }

    internal IpInput Input { get; }

    internal IpOutput Output { get; }

    internal IcmpLayer Icmp { get; }

    internal UdpLayer Udp { get; }

    internal TcpLayer Tcp { get; }

    internal bool HasRoomForSocket => SocketCount < _socketLimit;

    /// <summary>The clock is read at most once in a batch.</summary>
    internal long Now => _now != UnreadTime ? _now : ReadClock();

    /// <summary>Holds the lock until the result is disposed of. Batches nest.</summary>
    public Operation Batch()
    {
        if (_depth == 0 || !_lock.IsHeldByCurrentThread)
        {
            _lock.Enter();
        }

        _depth++;
        return new(this);
    }

    /// <summary>Adds a card, with its link down and no address.</summary>
    public Interface Add(ILink link)
    {
        using Operation operation = Batch();
        Neighbours.Prepare();
        var card = Interface.CreateCard(this, link, _interfaces.Length + 1);
        _interfaces = [.. _interfaces, card];
        OnInterfaceChanged();
        return card;
    }

    public void RunTimers()
    {
        using Operation operation = Batch();
        Timers.Run(Now);
    }

    /// <summary>Null if there are too many sockets.</summary>
    public NetworkSocket? CreateTcp(ISocketOwner owner)
    {
        using Operation operation = Batch();
        Tcp.Prepare();
        return HasRoomForSocket ? new TcpSocket(this, owner) : null;
    }

    /// <inheritdoc cref="CreateTcp"/>
    public NetworkSocket? CreateUdp(ISocketOwner owner)
    {
        using Operation operation = Batch();
        return HasRoomForSocket ? new UdpSocket(this, owner) : null;
    }

    /// <inheritdoc cref="CreateTcp"/>
    public NetworkSocket? CreateIcmp(ISocketOwner owner)
    {
        using Operation operation = Batch();
        return HasRoomForSocket ? Icmp.Open(owner) : null;
    }

    /// <summary>For a machine that is about to stop, so that its peers do not wait for it.</summary>
    public void ResetConnections()
    {
        using Operation operation = Batch();
        Tcp.Connections.ResetAll();
    }

    public bool HasRoute(Ipv4Address destination)
    {
        using Operation operation = Batch();
        return Routes.Reaches(destination);
    }

    public List<SocketSnapshot> ListSockets()
    {
        using Operation operation = Batch();
        List<SocketSnapshot> sockets = [];
        Tcp.List(sockets);
        Udp.List(sockets);
        Icmp.List(sockets);
        return sockets;
    }

    public List<RouteSnapshot> ListRoutes()
    {
        using Operation operation = Batch();
        return Routes.List();
    }

    public List<NeighbourSnapshot> ListNeighbours()
    {
        using Operation operation = Batch();
        return Neighbours.List();
    }

    internal Interface? FindInterface(long index) => index >= 1 && index <= _interfaces.Length ? _interfaces[index - 1] : null;

    internal void Log(string message) => _host.Log(message);

    internal void TellOwnerLater(NetworkSocket socket) => _changedSockets.Add(socket);

    internal void CallLater(Action? callback) => _callbacks += callback;

    /// <summary>Returns the interface that was first in line before.</summary>
    internal Interface? FlushLater(Interface card)
    {
        Interface? next = _firstToFlush;
        _firstToFlush = card;
        return next;
    }

    internal void OnInterfaceChanged()
    {
        Routes.Invalidate();
        Resolver.ClearCache();
        CallLater(Changed);
    }

    private long ReadClock()
    {
        _now = _host.Now;
        return _now;
    }

    internal void EndBatch()
    {
        if (_depth > 1)
        {
            _depth--;
            return;
        }

        Interface? toRing;
        try
        {
            toRing = FinishWork();
        }
        catch
        {
            Unlock();
            throw;
        }

        if (_changedSockets.IsEmpty && _callbacks is null)
        {
            Unlock();
            toRing?.Ring();
            return;
        }

        try
        {
            UnlockAndTell();
        }
        finally
        {
            toRing?.Ring();
        }
    }

    /// <summary>Returns a card that is still to be rung.</summary>
    private Interface? FinishWork()
    {
        Tcp.SendWhatIsOwed();
        while (_loopbackLink.HasFrames)
        {
            _loopbackLink.Deliver(Loopback);
            Tcp.SendWhatIsOwed();
        }

        Interface? toRing = null;
        while (_firstToFlush is { } card)
        {
            _firstToFlush = card.Flush();
            toRing?.Ring();
            toRing = card;
        }

        return toRing;
    }

    private void Unlock()
    {
        _now = UnreadTime;
        _depth = 0;
        _lock.Exit();
    }

    private void UnlockAndTell()
    {
        Action? callbacks = _callbacks;
        _callbacks = null;
        Notices owners = default;
        while (true)
        {
            int count = 0;
            while (count < NoticesAtOnce && _changedSockets.Take() is { } socket)
            {
                owners[count++] = socket.Owner;
            }

            bool isLast = _changedSockets.IsEmpty;
            Unlock();
            for (int index = 0; index < count; index++)
            {
                owners[index]?.OnChanged();
            }

            if (isLast)
            {
                break;
            }

            _lock.Enter();
        }

        callbacks?.Invoke();
    }

    [InlineArray(NoticesAtOnce)]
    private struct Notices
    {
        private ISocketOwner? _first;
    }
}

/// <summary>A hold on the stack's lock.</summary>
internal readonly ref struct Operation(NetworkStack stack)
{
    public void Dispose() => stack.EndBatch();
}
