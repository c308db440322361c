using System.Diagnostics;

namespace CosmosKernel.Drivers.ConsoleDevices;

/// <summary>A 16550 UART at 115,200 baud, 8N1. One thread may send while another receives.</summary>
internal sealed class SerialPort(IPortBus ports, int basePort, TimeSpan sendLimit, Action<string> log) : SerialLine
{
    public const int PortCount = 8;

    private const int Data = 0;
    private const int InterruptEnable = 1;
    private const int FifoControl = 2;
    private const int InterruptId = 2;
    private const int LineControl = 3;
    private const int ModemControl = 4;
    private const int LineStatus = 5;
    private const int Scratch = 7;
    private const int DivisorLow = 0;
    private const int DivisorHigh = 1;

    private const int InterruptOnReceive = 0x01;
    private const int FifosWithTriggerAtEight = 0x81;
    private const int FifosEnabled = 0xC0;
    private const int FifoSize = 16;
    private const int EightBitsNoParity = 0x03;
    private const int DivisorAccess = 0x80;
    private const int TerminalReady = 0x01;
    private const int RequestToSend = 0x02;
    private const int InterruptOutput = 0x08;

    private const int DataReady = 0x01;
    private const int Overrun = 0x02;
    private const int FramingErrorOrBreak = 0x18;
    private const int SendFifoEmpty = 0x20;
    private const int AllSent = 0x40;
    private const int FloatingBus = 0xFF;
    private const int ProbePattern = 0x5A;

    /// <summary>Far less than the console holds, since nobody reads yet.</summary>
    private const int MostDrained = 4096;

    /// <summary>An emulator hands over the next byte a moment after the last one was read.</summary>
    private static readonly TimeSpan Silence = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan DrainLimit = TimeSpan.FromSeconds(1);

    private int _burst = 1;
    private bool _isStuck;

    public bool IsPresent()
    {
        Write(Scratch, ProbePattern);
        return Read(Scratch) == ProbePattern && Read(LineStatus) != FloatingBus;
    }

    /// <summary>Sets the port up, and hands what it has already received to the console.</summary>
    public void Start()
    {
        WaitUntil(AllSent);

        // Setting the line or turning the FIFOs on empties the receiver. A port that keeps receiving works as the firmware left it.
        if (TryDrain())
        {
            Write(LineControl, DivisorAccess);
            Write(DivisorLow, 1);
            Write(DivisorHigh, 0);
            Write(LineControl, EightBitsNoParity);
            Write(FifoControl, FifosWithTriggerAtEight);
        }
        else
        {
            log("input does not pause, so the port keeps the firmware's settings");
        }

        _burst = (Read(InterruptId) & FifosEnabled) == FifosEnabled ? FifoSize : 1;
        Write(ModemControl, TerminalReady | RequestToSend | InterruptOutput);
    }

    /// <summary>Call this after attaching the handler: bytes that already wait then raise the line.</summary>
    public void EnableInterrupt()
    {
        Write(InterruptEnable, 0);
        Write(InterruptEnable, InterruptOnReceive);
    }

    /// <summary>Returns when the bytes have left. A port that stops taking them costs a wait, and is skipped until it recovers.</summary>
    public void Transmit(ReadOnlySpan<byte> bytes)
    {
        for (int start = 0; start < bytes.Length; start += _burst)
        {
            if (!WaitUntil(SendFifoEmpty))
            {
                return;
            }

            foreach (byte next in bytes.Slice(start, Math.Min(_burst, bytes.Length - start)))
            {
                Write(Data, next);
            }
        }

        WaitUntil(AllSent);
    }

    /// <summary>
    /// Serves the interrupt. While the queue is full it drops RTS and leaves the rest in the port, which holds back both
    /// a sender with flow control and an emulator.
    /// </summary>
    public void Receive()
    {
        while (TryReceive(out byte next))
        {
            while (!TryType(next))
            {
                Write(ModemControl, TerminalReady | InterruptOutput);
                WaitForRoom();
                Write(ModemControl, TerminalReady | RequestToSend | InterruptOutput);
            }
        }
    }

    protected override void Send(ReadOnlySpan<byte> bytes) => Transmit(bytes);

    /// <summary>Takes early input until the line falls silent, and returns whether it has. With no input, it does not wait.</summary>
    private bool TryDrain()
    {
        long start = Stopwatch.GetTimestamp();
        for (int count = 0; TryReceive(out byte early); count++)
        {
            TryType(early);
            if (!ports.WaitFor(basePort + LineStatus, DataReady, DataReady, Silence))
            {
                break;
            }

            if (count == MostDrained || Stopwatch.GetElapsedTime(start) > DrainLimit)
            {
                return false;
            }
        }

        return true;
    }

    private bool TryReceive(out byte next)
    {
        int status;
        while ((status = Read(LineStatus)) != FloatingBus && (status & DataReady) != 0)
        {
            if ((status & Overrun) != 0)
            {
                log("input was lost, because the sender did not wait");
            }

            next = Read(Data);
            if ((status & FramingErrorOrBreak) == 0)
            {
                return true;
            }
        }

        next = 0;
        return false;
    }

    private bool WaitUntil(int status)
    {
        bool wasStuck = _isStuck;
        status |= wasStuck ? AllSent : 0;
        _isStuck = !ports.WaitFor(basePort + LineStatus, status, status, wasStuck ? TimeSpan.Zero : sendLimit);
        if (_isStuck != wasStuck)
        {
            log(_isStuck ? "the port takes no output, so it is skipped" : "the port takes output again");
        }

        return !_isStuck;
    }

    private byte Read(int register) => ports.Read(basePort + register);

    private void Write(int register, int value) => ports.Write(basePort + register, value);
}
