namespace CosmosKernel.Network;

/// <summary>The sockets that have a peer, chained through themselves.</summary>
internal sealed class ConnectionTable(KeyHasher hasher)
{
    private TcpSocket?[] _buckets = new TcpSocket?[256];
    private int _count;

    public TcpSocket? Find(ConnectionKey key)
    {
        TcpSocket? socket = _buckets[hasher.BucketOf(key, _buckets.Length)];
        while (socket is not null && socket.Key != key)
        {
            socket = socket.NextInBucket;
        }

        return socket;
    }

    /// <summary>Comes before <see cref="Add"/>, so that a lack of memory shows before anything has changed.</summary>
    public void MakeRoom()
    {
        if (_count < _buckets.Length)
        {
            return;
        }

        TcpSocket?[] old = _buckets;
        _buckets = new TcpSocket?[old.Length * 2];
        _count = 0;
        foreach (TcpSocket? first in old)
        {
            TcpSocket? next = first;
            while (next is { } socket)
            {
                next = socket.NextInBucket;
                Add(socket);
            }
        }
    }

    public void Add(TcpSocket socket)
    {
        int bucket = hasher.BucketOf(socket.Key, _buckets.Length);
        socket.NextInBucket = _buckets[bucket];
        _buckets[bucket] = socket;
        _count++;
    }

    public void Remove(TcpSocket socket)
    {
        ref TcpSocket? link = ref _buckets[hasher.BucketOf(socket.Key, _buckets.Length)];
        while (link != socket)
        {
            link = ref link!.NextInBucket;
        }

        link = socket.NextInBucket;
        socket.NextInBucket = null;
        _count--;
    }

    public void ResetAll()
    {
        for (int bucket = 0; bucket < _buckets.Length; bucket++)
        {
            // Each one takes itself out of the table.
            while (_buckets[bucket] is { } socket)
            {
                socket.Reset();
            }
        }
    }

    public void List(List<SocketSnapshot> list)
    {
        foreach (TcpSocket? first in _buckets)
        {
            for (TcpSocket? socket = first; socket is not null; socket = socket.NextInBucket)
            {
                list.Add(socket.Snapshot());
            }
        }
    }
}
