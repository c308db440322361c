using System.Runtime.CompilerServices;

namespace CosmosKernel.Network;

/// <summary>A socket can be in one queue of each kind.</summary>
internal enum SocketQueueKind
{
    Changed,
    OwesOutput,
    WaitsForCard,
    WaitsForAccept,
}

/// <summary>A queue that is linked through the sockets, so that it never allocates. Adding a socket that is in it does nothing.</summary>
internal struct SocketQueue(SocketQueueKind kind)
{
    private NetworkSocket? _first;
    private NetworkSocket? _last;

    public int Count { get; private set; }

    public readonly bool IsEmpty => _first is null;

    public void Add(NetworkSocket socket)
    {
        ref NetworkSocket? next = ref socket.NextInQueue[(int)kind];
        if (next is not null)
        {
            return;
        }

        // The last one points to itself, so that null means "not queued".
        next = socket;
        if (_last is null)
        {
            _first = socket;
        }
        else
        {
            _last.NextInQueue[(int)kind] = socket;
        }

        _last = socket;
        Count++;
    }

    public NetworkSocket? Take()
    {
        NetworkSocket? socket = _first;
        if (socket is null)
        {
            return null;
        }

        ref NetworkSocket? next = ref socket.NextInQueue[(int)kind];
        if (next == socket)
        {
            _first = null;
            _last = null;
        }
        else
        {
            _first = next;
        }

        next = null;
        Count--;
        return socket;
    }

    [InlineArray((int)SocketQueueKind.WaitsForAccept + 1)]
    internal struct Links
    {
        private NetworkSocket? _first;
    }
}
