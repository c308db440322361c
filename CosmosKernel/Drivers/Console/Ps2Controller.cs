namespace CosmosKernel.Drivers.ConsoleDevices;

/// <summary>The 8042, whose two ports share one data register. The interrupt of either may call <see cref="Serve"/>.</summary>
internal sealed class Ps2Controller(IPortBus ports)
{
    public const int DataPort = 0x60;
    public const int CommandPort = 0x64;

    private const int StatusPort = 0x64;
    private const int HasOutput = 0x01;
    private const int IsBusy = 0x02;
    private const int FromSecondPort = 0x20;
    private const int FloatingBus = 0xFF;

    private const int ReadConfiguration = 0x20;
    private const int WriteConfiguration = 0x60;
    private const int DisableSecondPort = 0xA7;
    private const int EnableSecondPort = 0xA8;
    private const int DisableKeyboard = 0xAD;
    private const int EnableKeyboard = 0xAE;
    private const int WriteToSecondPort = 0xD4;
    private const byte Acknowledged = 0xFA;

    private const int KeyboardInterrupt = 0x01;
    private const int SecondPortInterrupt = 0x02;
    private const int KeyboardClockOff = 0x10;
    private const int SecondPortClockOff = 0x20;
    private const int TranslateToSet1 = 0x40;

    /// <summary>More than a keyboard buffers. It bounds the work for a controller that always claims to have output.</summary>
    private const int MaxBacklog = 4096;

    private static readonly TimeSpan Limit = TimeSpan.FromMilliseconds(100);

    private readonly Lock _lock = new();
    private int _configuration;

    public event Action<byte>? KeyboardReceived;

    public event Action<byte>? SecondPortReceived;

    /// <summary>Turns the keyboard's port on and the second off. Returns false if no controller answers.</summary>
    public bool Start()
    {
        lock (_lock)
        {
            if (ports.Read(StatusPort) == FloatingBus || !Put(CommandPort, DisableKeyboard) || !Put(CommandPort, DisableSecondPort))
            {
                return false;
            }

            for (int count = 0; count < MaxBacklog && (ports.Read(StatusPort) & HasOutput) != 0; count++)
            {
                ports.Read(DataPort);
            }

            if (!Put(CommandPort, ReadConfiguration) || !ports.WaitFor(StatusPort, HasOutput, HasOutput, Limit))
            {
                return false;
            }

            _configuration = (ports.Read(DataPort) | KeyboardInterrupt | TranslateToSet1) & ~KeyboardClockOff;
            return Put(CommandPort, WriteConfiguration) && Put(DataPort, _configuration) && Put(CommandPort, EnableKeyboard);
        }
    }

    /// <summary>Hands on every waiting byte. The receivers run one at a time, and may send.</summary>
    public void Serve()
    {
        lock (_lock)
        {
            int status;
            for (int count = 0; count < MaxBacklog && ((status = ports.Read(StatusPort)) & HasOutput) != 0; count++)
            {
                byte next = ports.Read(DataPort);
                ((status & FromSecondPort) != 0 ? SecondPortReceived : KeyboardReceived)?.Invoke(next);
            }
        }
    }

    public void SendToKeyboard(byte value)
    {
        lock (_lock)
        {
            Put(DataPort, value);
        }
    }

    public bool StartSecondPort()
    {
        lock (_lock)
        {
            _configuration = (_configuration | SecondPortInterrupt) & ~SecondPortClockOff;
            return Put(CommandPort, EnableSecondPort) && Put(CommandPort, WriteConfiguration) && Put(DataPort, _configuration);
        }
    }

    /// <summary>Sends a byte to a device that is not reporting. Returns whether its acknowledgement and answer came in time.</summary>
    public bool CommandSecondPort(byte command, Span<byte> answer = default)
    {
        lock (_lock)
        {
            Serve();
            bool isAnswered = Put(CommandPort, WriteToSecondPort) && Put(DataPort, command) && AwaitSecondPort() == Acknowledged;
            for (int index = 0; isAnswered && index < answer.Length; index++)
            {
                byte? next = AwaitSecondPort();
                (answer[index], isAnswered) = (next ?? 0, next is not null);
            }

            return isAnswered;
        }
    }

    /// <summary>Keys that come meanwhile are handed on.</summary>
    private byte? AwaitSecondPort()
    {
        for (int count = 0; count < MaxBacklog && ports.WaitFor(StatusPort, HasOutput, HasOutput, Limit); count++)
        {
            if ((ports.Read(StatusPort) & FromSecondPort) != 0)
            {
                return ports.Read(DataPort);
            }

            byte next = ports.Read(DataPort);
            KeyboardReceived?.Invoke(next);
        }

        return null;
    }

    private bool Put(int port, int value)
    {
        bool isReady = ports.WaitFor(StatusPort, IsBusy, 0, Limit);
        if (isReady)
        {
            ports.Write(port, value);
        }

        return isReady;
    }
}
