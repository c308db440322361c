namespace CosmosKernel.Network;

internal abstract partial class NetworkSocket
{
    private const int SmallestReceiveBuffer = 2304;
    private const int SmallestSendBuffer = 4608;
    private const int LongestKeepAliveSeconds = short.MaxValue;
    private const int MostKeepAliveProbes = sbyte.MaxValue;

    private protected OptionValues Options = new();

    public NetworkError GetOption(SocketOption option, out long value)
    {
        using Operation operation = Stack.Batch();
        value = option switch
        {
            SocketOption.ReceiveBuffer => Options.ReceiveBuffer,
            SocketOption.SendBuffer => Options.SendBuffer,
            SocketOption.Linger => Options.LingerSeconds,
            SocketOption.IsListening => IsListening ? 1 : 0,
            SocketOption.TimeToLive => Options.TimeToLive,
            SocketOption.TypeOfService => Options.TypeOfService,
            SocketOption.MulticastTimeToLive => Options.MulticastTimeToLive,
            SocketOption.MulticastInterface => Options.MulticastInterface,
            SocketOption.KeepAliveIdleSeconds => Options.KeepAliveIdleSeconds,
            SocketOption.KeepAliveIntervalSeconds => Options.KeepAliveIntervalSeconds,
            SocketOption.KeepAliveCount => Options.KeepAliveCount,
            _ => Options.IsOn(option) ? 1 : 0,
        };
        return Has(option) ? NetworkError.None : NetworkError.NotSupported;
    }

    public NetworkError SetOption(SocketOption option, long value)
    {
        using Operation operation = Stack.Batch();
        if (!Has(option) || option == SocketOption.IsListening)
        {
            return NetworkError.NoSuchOption;
        }

        if (!IsInRange(option, value))
        {
            return NetworkError.InvalidArgument;
        }

        if (option == SocketOption.MulticastInterface && value != 0 && Stack.FindInterface(value) is null)
        {
            return NetworkError.AddressNotAvailable;
        }

        Store(option, value);
        OnOptionChanged(option);
        return NetworkError.None;
    }

    internal bool MayShareWith(NetworkSocket other) =>
        (Options.IsOn(SocketOption.ReusePort) && other.Options.IsOn(SocketOption.ReusePort))
        || (Options.IsOn(SocketOption.ReuseAddress) && other.Options.IsOn(SocketOption.ReuseAddress) && !other.IsListening);

    protected virtual void OnOptionChanged(SocketOption option)
    {
    }

    /// <summary>Linux doubles the size, to allow for its own overhead.</summary>
    private static int BufferSize(long wanted, int smallest) =>
        (int)Math.Max(2 * Math.Min((ulong)wanted, BufferPool.LargestSize / 2), (ulong)smallest);

    private bool Has(SocketOption option) => option < SocketOption.NoDelay || Protocol == Protocol.Tcp;

    private bool IsInRange(SocketOption option, long value) => option switch
    {
        SocketOption.TimeToLive => value is -1 or (>= 1 and <= byte.MaxValue),
        SocketOption.MulticastTimeToLive => Protocol != Protocol.Tcp && value is >= -1 and <= byte.MaxValue,
        SocketOption.MulticastInterface => Protocol != Protocol.Tcp,
        SocketOption.KeepAliveIdleSeconds or SocketOption.KeepAliveIntervalSeconds => value is >= 1 and <= LongestKeepAliveSeconds,
        SocketOption.KeepAliveCount => value is >= 1 and <= MostKeepAliveProbes,
        _ => true,
    };

    private void Store(SocketOption option, long value)
    {
        switch (option)
        {
            case SocketOption.ReceiveBuffer:
                Options.ReceiveBuffer = BufferSize(value, SmallestReceiveBuffer);
                Options.Turn(option, true);
                break;
            case SocketOption.SendBuffer:
                Options.SendBuffer = BufferSize(value, SmallestSendBuffer);
                Options.Turn(option, true);
                break;
            case SocketOption.Linger:
                Options.LingerSeconds = (int)Math.Clamp(value, -1, int.MaxValue);
                break;
            case SocketOption.TimeToLive:
                Options.TimeToLive = value < 0 ? IpHeader.DefaultTimeToLive : (byte)value;
                break;
            case SocketOption.TypeOfService:
                Options.TypeOfService = (byte)value;
                break;
            case SocketOption.MulticastTimeToLive:
                Options.MulticastTimeToLive = value < 0 ? (byte)1 : (byte)value;
                break;
            case SocketOption.MulticastInterface:
                Options.MulticastInterface = (short)value;
                break;
            case SocketOption.KeepAliveIdleSeconds:
                Options.KeepAliveIdleSeconds = (short)value;
                break;
            case SocketOption.KeepAliveIntervalSeconds:
                Options.KeepAliveIntervalSeconds = (short)value;
                break;
            case SocketOption.KeepAliveCount:
                Options.KeepAliveCount = (byte)value;
                break;
            default:
                Options.Turn(option, value != 0);
                break;
        }
    }

    /// <summary>With Linux's defaults. An accepted socket starts with a copy of its listener's.</summary>
    private protected struct OptionValues()
    {
        public int ReceiveBuffer = 212992;
        public int SendBuffer = 212992;
        public int LingerSeconds = -1;
        public short KeepAliveIdleSeconds = 7200;
        public short KeepAliveIntervalSeconds = 75;
        public short MulticastInterface;
        public byte KeepAliveCount = 9;
        public byte TimeToLive = IpHeader.DefaultTimeToLive;
        public byte MulticastTimeToLive = 1;
        public byte TypeOfService;

        private int _switches = 1 << (int)SocketOption.MulticastLoop;

        /// <summary>A buffer's size is "on" once it has been set, and then no longer follows the traffic.</summary>
        public readonly bool IsOn(SocketOption option) => (_switches & (1 << (int)option)) != 0;

        public void Turn(SocketOption option, bool isOn) => _switches = (_switches & ~(1 << (int)option)) | (isOn ? 1 << (int)option : 0);
    }
}
