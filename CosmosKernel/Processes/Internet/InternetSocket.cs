using CosmosKernel.Abi;
using CosmosKernel.Devices;
using CosmosKernel.Network;
using CosmosKernel.Platform.Files;
using CosmosKernel.Processes.Sockets;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes.Internet;

/// <summary>A socket of the stack as an open file. Its maker's account pays for it and for its buffers.</summary>
internal sealed class InternetSocket : SocketFile, ISocketOwner
{
    // This and the stack's own objects.
    private const int CostOfSocket = 1024;

    private const SocketReadiness Known =
        SocketReadiness.Readable | SocketReadiness.Writable | SocketReadiness.Error | SocketReadiness.HangUp;

    // It may outlive its maker, which it must not keep.
    private readonly MemoryAccount _account;
    private readonly int _makerId;
    private readonly string _makerName;
    private NetworkSocket? _inner;
    private int _disconnections;
    private bool _wantsPacketInformation;

    private InternetSocket(ServedProcess maker)
    {
        _account = maker.Files.Account;
        _makerId = maker.Id;
        _makerName = maker.Name;
    }

    public NetworkSocket Inner => _inner!;

    /// <summary>Unlike the peer's address, it is still known after a reset.</summary>
    public Endpoint? AcceptedFrom { get; private set; }

    public int Disconnections => Volatile.Read(ref _disconnections);

    public override Readiness Readiness => (Readiness)(Inner.Readiness & Known);

    /// <summary>Returns null if the stack has too many.</summary>
    public static InternetSocket? TryCreate(ServedProcess maker, Protocol protocol)
    {
        var socket = new InternetSocket(maker);
        NetworkStack stack = MachineNetwork.Stack;
        socket._account.Charge(CostOfSocket);
        try
        {
            socket._inner = protocol switch
            {
                Protocol.Tcp => stack.CreateTcp(socket),
                Protocol.Udp => stack.CreateUdp(socket),
                _ => stack.CreateIcmp(socket),
            };
            return socket._inner is null ? null : socket;
        }
        finally
        {
            socket.RefundIfUnused();
        }
    }

    public NetworkError TryAccept(ServedProcess maker, out InternetSocket? accepted)
    {
        var socket = new InternetSocket(maker);
        socket._account.Charge(CostOfSocket);
        try
        {
            NetworkError error = Inner.Accept(socket, out socket._inner, out Endpoint peer);
            socket.AcceptedFrom = peer;
            accepted = socket._inner is null ? null : socket;
            return error;
        }
        finally
        {
            socket.RefundIfUnused();
        }
    }

    public NetworkError Disconnect()
    {
        Interlocked.Increment(ref _disconnections);
        return Inner.Disconnect();
    }

    public override long Read(CallerBuffer target) => Receive(target, peeks: false);

    public long Receive(CallerBuffer target, bool peeks)
    {
        var bytes = new CallerBytes(target);
        return Inner.Receive(ref bytes, peeks, out _);
    }

    public override long Write(CallerBuffer source)
    {
        var bytes = new CallerBytes(source);
        return Inner.Send(ref bytes);
    }

    public override long? GetOption(DescriptorOption option) => option switch
    {
        DescriptorOption.BytesAvailable => Inner.Available,
        DescriptorOption.Family => SocketNumbers.InternetFamily,
        DescriptorOption.Protocol => (long)Inner.Protocol,
        DescriptorOption.Type => Inner.Protocol switch
        {
            Protocol.Tcp => SocketNumbers.StreamType,
            Protocol.Udp => SocketNumbers.DatagramType,
            _ => SocketNumbers.RawType,
        },
        DescriptorOption.PendingError => (long)Inner.TakeError(),
        DescriptorOption.PacketInformation => _wantsPacketInformation ? 1 : 0,
        DescriptorOption.Reporter => Inner.TakeReport()?.Sender.Value ?? 0,
        _ when OptionOfStack(option) is { } inner => Inner.GetOption(inner, out long value) == NetworkError.None ? value : null,
        _ => base.GetOption(option),
    };

    public override bool TrySetOption(DescriptorOption option, long value)
    {
        if (option == DescriptorOption.PacketInformation)
        {
            // Each datagram has it anyway.
            _wantsPacketInformation = value != 0;
            return true;
        }

        if (OptionOfStack(option) is not { } inner)
        {
            return base.TrySetOption(option, value);
        }

        NetworkError error = Inner.SetOption(inner, value);
        return error is NetworkError.None or NetworkError.NoSuchOption
            ? error == NetworkError.None
            : throw new FileSystemException((FileError)error, $"The socket's option {option} cannot be {value}");
    }

    public override string ToString() => $"{_makerId}/{_makerName}";

    void ISocketOwner.OnChanged() => Watchers.Notify();

    bool ISocketOwner.TryCharge(int bytes) => _account.TryCharge(bytes);

    void ISocketOwner.Refund(int bytes) => _account.Refund(bytes);

    protected override void Close()
    {
        Inner.Close();
        _account.Refund(CostOfSocket);
    }

    private static SocketOption? OptionOfStack(DescriptorOption option) => option switch
    {
        DescriptorOption.ReceiveBufferSize => SocketOption.ReceiveBuffer,
        DescriptorOption.SendBufferSize => SocketOption.SendBuffer,
        DescriptorOption.Linger => SocketOption.Linger,
        DescriptorOption.IsListening => SocketOption.IsListening,
        DescriptorOption.ReuseAddress => SocketOption.ReuseAddress,
        DescriptorOption.ReusePort => SocketOption.ReusePort,
        DescriptorOption.Broadcast => SocketOption.Broadcast,
        DescriptorOption.KeepAlive => SocketOption.KeepAlive,
        DescriptorOption.KeepAliveIdleSeconds => SocketOption.KeepAliveIdleSeconds,
        DescriptorOption.KeepAliveIntervalSeconds => SocketOption.KeepAliveIntervalSeconds,
        DescriptorOption.KeepAliveCount => SocketOption.KeepAliveCount,
        DescriptorOption.NoDelay => SocketOption.NoDelay,
        DescriptorOption.TimeToLive => SocketOption.TimeToLive,
        DescriptorOption.TypeOfService => SocketOption.TypeOfService,
        DescriptorOption.DontFragment => SocketOption.DontFragment,
        DescriptorOption.ReceiveErrors => SocketOption.ReceiveErrors,
        DescriptorOption.MulticastTimeToLive => SocketOption.MulticastTimeToLive,
        DescriptorOption.MulticastLoop => SocketOption.MulticastLoop,
        DescriptorOption.MulticastInterface => SocketOption.MulticastInterface,
        _ => null,
    };

    private void RefundIfUnused()
    {
        if (_inner is null)
        {
            _account.Refund(CostOfSocket);
        }
    }

    private readonly ref struct CallerBytes(CallerBuffer buffer) : ICallerBytes
    {
        private readonly CallerBuffer _buffer = buffer;

        public int Length => _buffer.Length;

        public void Read(Span<byte> to, int offset) => _buffer.Read(to, offset);

        public void Write(ReadOnlySpan<byte> from, int offset) => _buffer.Write(from, offset);
    }
}
