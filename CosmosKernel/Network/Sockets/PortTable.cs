namespace CosmosKernel.Network;

/// <summary>The sockets of one protocol that hold a port, with Linux's rules for sharing it.</summary>
internal sealed class PortTable(RandomNumbers random)
{
    public const int FirstEphemeral = 32768;
    public const int EphemeralCount = 28232;

    private const int Buckets = 1024;

    private readonly NetworkSocket?[] _buckets = new NetworkSocket?[Buckets];

    /// <summary>The start of a chain along <see cref="NetworkSocket.NextOnPort"/>, newest first. It has other ports too.</summary>
    public NetworkSocket? Chain(ushort port) => _buckets[port % Buckets];

    public void Add(NetworkSocket socket)
    {
        socket.NextOnPort = Chain(socket.Local.Port);
        socket.HoldsPort = true;
        _buckets[socket.Local.Port % Buckets] = socket;
    }

    public void Remove(NetworkSocket socket)
    {
        if (!socket.HoldsPort)
        {
            return;
        }

        ref NetworkSocket? link = ref _buckets[socket.Local.Port % Buckets];
        while (link != socket)
        {
            link = ref link!.NextOnPort;
        }

        link = socket.NextOnPort;
        socket.NextOnPort = null;
        socket.HoldsPort = false;
    }

    public bool Conflicts(NetworkSocket socket, Endpoint wanted)
    {
        for (NetworkSocket? other = Chain(wanted.Port); other is not null; other = other.NextOnPort)
        {
            Endpoint held = other.Local;
            bool overlaps = held.Port == wanted.Port && (held.Address == wanted.Address || held.Address.IsAny || wanted.Address.IsAny);
            if (overlaps && other != socket && !socket.MayShareWith(other))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A random port that nobody holds and that suits the socket (RFC 6056), or 0.</summary>
    public ushort Choose(NetworkSocket socket)
    {
        int start = (int)random.Below(EphemeralCount);
        for (int step = 0; step < EphemeralCount; step++)
        {
            ushort port = (ushort)(FirstEphemeral + (start + step) % EphemeralCount);
            if (!IsHeld(port) && socket.Suits(port))
            {
                return port;
            }
        }

        return 0;
    }

    public IEnumerable<NetworkSocket> All()
    {
        foreach (NetworkSocket? first in _buckets)
        {
            for (NetworkSocket? socket = first; socket is not null; socket = socket.NextOnPort)
            {
                yield return socket;
            }
        }
    }

    private bool IsHeld(ushort port)
    {
        NetworkSocket? socket = Chain(port);
        while (socket is not null && socket.Local.Port != port)
        {
            socket = socket.NextOnPort;
        }

        return socket is not null;
    }
}
