using CosmosKernel.Abi;
using CosmosKernel.Platform.Files;
using CosmosKernel.Processes.Streams;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes.Sockets;

/// <summary>A Unix-domain stream socket, which is also what a named pipe of .NET is. It is new, listening or connected.</summary>
internal sealed class LocalSocket : SocketFile
{
    private const int MostWaitingConnections = 4096;
    private const int LingerOff = -1;

    // Guards the state of all local sockets, since connecting changes three of them. Data does not pass under it.
    private static readonly Lock StateLock = new();
    private static readonly byte[] Unnamed = [SocketNumbers.LocalFamily, 0];

    private string? _nameKey;
    private Queue<LocalSocket>? _waiting;
    private int _backlog;
    private volatile LocalConnection? _connection;
    private long _linger = LingerOff;

    public byte[] Address { get; private set; } = Unnamed;

    public byte[]? PeerAddress => _connection?.PeerAddress;

    public override Readiness Readiness
    {
        get
        {
            if (_connection is { } connection)
            {
                return connection.Readiness;
            }

            lock (StateLock)
            {
                return _waiting switch
                {
                    null => Readiness.Writable | Readiness.HungUp,
                    { Count: 0 } => Readiness.None,
                    _ => Readiness.Readable,
                };
            }
        }
    }

    public override long Read(CallerBuffer target) => _connection?.Incoming.Read(target) ?? FileError.NotConnected.ToResult();

    public long Peek(CallerBuffer target) => _connection?.Incoming.Read(target, keepsBytes: true) ?? FileError.NotConnected.ToResult();

    public override long Write(CallerBuffer source) => _connection?.Outgoing.Write(source) ?? FileError.NotConnected.ToResult();

    public Refusal TryBind(FileContext files, byte[] address)
    {
        lock (StateLock)
        {
            if (Address != Unnamed)
            {
                return new Refusal(FileError.InvalidArgument, "The socket has an address already");
            }

            Address = address;
        }

        // Outside the lock, since it may wait for a disk.
        try
        {
            Refusal refusal = LocalNames.TryClaim(files, address, this, out string key);
            _nameKey = refusal.IsRefused ? null : key;
            return refusal;
        }
        finally
        {
            Address = _nameKey is null ? Unnamed : address;
        }
    }

    public Refusal TryListen(long backlog)
    {
        lock (StateLock)
        {
            if (_nameKey is null || _connection is not null)
            {
                return new Refusal(FileError.InvalidArgument, "Only a socket that is bound and not connected can listen");
            }

            _waiting ??= [];
            _backlog = (int)Math.Min((ulong)backlog, MostWaitingConnections);
            return Refusal.None;
        }
    }

    /// <summary>The client's account pays for the connection.</summary>
    public FileError TryConnect(LocalSocket listener, MemoryAccount account)
    {
        lock (StateLock)
        {
            if (_connection is not null || _waiting is not null)
            {
                return _waiting is null ? FileError.AlreadyConnected : FileError.InvalidArgument;
            }

            if (listener._waiting is not { } waiting)
            {
                return FileError.ConnectionRefused;
            }

            if (waiting.Count > listener._backlog)
            {
                return FileError.WouldBlock;
            }

            var server = new LocalSocket { Address = listener.Address };
            waiting.EnsureCapacity(waiting.Count + 1);
            (PipeBuffer toServer, PipeBuffer toClient) = LocalConnection.CreatePipes(account, Watchers, server.Watchers);
            server._connection = new LocalConnection(toServer, toClient, Address);
            _connection = new LocalConnection(toClient, toServer, listener.Address);
            waiting.Enqueue(server);
        }

        listener.Watchers.Notify();
        Watchers.Notify();
        return FileError.None;
    }

    public FileError TryAccept(out LocalSocket? accepted)
    {
        accepted = null;
        lock (StateLock)
        {
            if (_waiting is null || !_waiting.TryDequeue(out accepted))
            {
                return _waiting is null ? FileError.InvalidArgument : FileError.WouldBlock;
            }
        }

        // A client may be waiting for a place.
        Watchers.Notify();
        return FileError.None;
    }

    public void ShutDown(bool receiving, bool sending)
    {
        _connection?.ShutDown(receiving, sending);
        if (receiving)
        {
            StopListening();
        }
    }

    public override long? GetOption(DescriptorOption option) => option switch
    {
        DescriptorOption.BytesAvailable => _connection?.Incoming.Count ?? 0,
        DescriptorOption.ReceiveBufferSize or DescriptorOption.SendBufferSize => PipeBuffer.Capacity,
        DescriptorOption.Linger => _linger,
        DescriptorOption.IsListening => _waiting is null ? 0 : 1,
        DescriptorOption.Family => SocketNumbers.LocalFamily,
        DescriptorOption.Type => SocketNumbers.StreamType,

        // It connects at once, so no error is ever left pending.
        DescriptorOption.Protocol or DescriptorOption.PendingError => 0,
        _ => base.GetOption(option),
    };

    public override bool TrySetOption(DescriptorOption option, long value)
    {
        switch (option)
        {
            // What was sent is with the peer already, so there is never anything to linger for.
            case DescriptorOption.Linger:
                _linger = Math.Clamp(value, LingerOff, ushort.MaxValue);
                return true;

            // A size is a wish, and reading it back tells what came of it.
            case DescriptorOption.ReceiveBufferSize or DescriptorOption.SendBufferSize:
                return true;
            default:
                return base.TrySetOption(option, value);
        }
    }

    protected override void Close()
    {
        if (_nameKey is not null)
        {
            LocalNames.Release(_nameKey, this);
        }

        ShutDown(receiving: true, sending: true);
    }

    private void StopListening()
    {
        Queue<LocalSocket>? waiting;
        lock (StateLock)
        {
            waiting = _waiting;
            _waiting = null;
        }

        while (waiting is not null && waiting.TryDequeue(out LocalSocket? unaccepted))
        {
            unaccepted.Close();
        }

        Watchers.Notify();
    }
}
