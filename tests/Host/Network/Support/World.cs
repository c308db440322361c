using CosmosKernel.Network;

namespace CosmosKernel.Tests.Host.Network;

/// <summary>A virtual clock with the stacks and the events that run on it. Nothing here waits for real time.</summary>
internal sealed class World(int seed = 1)
{
    public const long Millisecond = 1000;
    public const long Second = 1000 * Millisecond;

    private readonly List<Node> _nodes = [];
    private readonly PriorityQueue<Action, (long Time, long Order)> _events = new();
    private long _order;

    public long Now { get; private set; } = 1000 * Second;

    public Random Random { get; } = new(seed);

    public Node AddNode(long memory = 32 << 20)
    {
        var node = new Node(this, memory);
        _nodes.Add(node);
        return node;
    }

    public void After(long delay, Action action) => _events.Enqueue(action, (Now + delay, _order++));

    public void Pass(long time)
    {
        long end = Now + time;
        while (Step(end))
        {
        }

        Now = end;
    }

    /// <summary>Returns how long it took. The condition is asked after every event, so it may also do a program's work.</summary>
    public long Until(Func<bool> condition, long limit = 600 * Second)
    {
        long start = Now;
        while (!condition())
        {
            if (!Step(start + limit))
            {
                throw new TimeoutException($"Nothing more happens within {limit / Millisecond} ms.");
            }
        }

        return Now - start;
    }

    private bool Step(long end)
    {
        Node first = null;
        foreach (Node node in _nodes)
        {
            first = first is null || node.WakeTime < first.WakeTime ? node : first;
        }

        long eventTime = _events.TryPeek(out _, out (long Time, long Order) next) ? next.Time : long.MaxValue;
        long time = Math.Min(eventTime, first.WakeTime);
        if (time > end)
        {
            return false;
        }

        Now = Math.Max(Now, time);
        if (time == eventTime)
        {
            _events.Dequeue()();
        }
        else
        {
            first.WakeTime = long.MaxValue;
            first.Stack.RunTimers();
        }

        return true;
    }
}

/// <summary>One machine.</summary>
internal sealed class Node : INetworkHost
{
    private readonly World _world;

    public Node(World world, long memory)
    {
        _world = world;
        Stack = new(this, memory);
    }

    public NetworkStack Stack { get; }

    public long Now => _world.Now;

    public long WakeTime { get; set; } = long.MaxValue;

    public List<string> Messages { get; } = [];

    public void WakeAt(long time) => WakeTime = time;

    public void FillRandom(Span<byte> bytes) => _world.Random.NextBytes(bytes);

    public void Log(string message) => Messages.Add(message);

    public NetworkSocket Tcp(Owner owner = null) => Stack.CreateTcp(owner ?? new());

    public NetworkSocket Udp(ushort port = 0, Owner owner = null) => Bound(Stack.CreateUdp(owner ?? new()), port);

    public NetworkSocket Listen(ushort port, int backlog = 128, Owner owner = null)
    {
        NetworkSocket socket = Bound(Tcp(owner), port);
        return socket.Listen(backlog) == NetworkError.None ? socket : throw new InvalidOperationException("Cannot listen.");
    }

    private static NetworkSocket Bound(NetworkSocket socket, ushort port) =>
        port == 0 || socket.Bind(new(default, port)) == NetworkError.None ? socket : throw new InvalidOperationException("Cannot bind.");
}

internal sealed class Owner : ISocketOwner
{
    public int Changes { get; private set; }

    public int Charged { get; private set; }

    public int Limit { get; set; } = int.MaxValue;

    public Action Changed { get; set; }

    public void OnChanged()
    {
        Changes++;
        Changed?.Invoke();
    }

    public bool TryCharge(int bytes)
    {
        bool fits = (long)Charged + bytes <= Limit;
        Charged += fits ? bytes : 0;
        return fits;
    }

    public void Refund(int bytes) => Charged -= bytes;
}
