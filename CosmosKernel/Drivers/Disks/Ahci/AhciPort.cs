namespace CosmosKernel.Drivers.Disks;

/// <summary>One port of an AHCI controller (AHCI 1.3.1, section 3.3), with one command at a time in slot 0.</summary>
internal sealed class AhciPort : IAtaLink
{
    private const uint Start = 1u << 0;
    private const uint ReceiveEnable = 1u << 4;
    private const uint ReceiveRunning = 1u << 14;
    private const uint ListRunning = 1u << 15;
    private const uint DetectionMask = 0xF;
    private const uint LinkEstablished = 3;
    private const uint ResetLink = 1;
    private const uint PacketSignature = 0xEB140101;
    private const uint FirstSlot = 1;

    /// <summary>Less than this is copied sooner than its pages are looked up.</summary>
    private const int SmallestInPlace = 16 * 1024;

    /// <summary>A register, PIO or DMA frame has arrived.</summary>
    private const uint Completions = 0x7;

    /// <summary>The interface, the host bus or the drive has failed, which stops the port.</summary>
    private const uint Failures = 0xFu << 27;
    private const uint DriveFailure = 1u << 30;

    private static readonly TimeSpan StopLimit = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan ReadyLimit = TimeSpan.FromSeconds(10);

    private readonly Device _device;
    private readonly int _number;
    private readonly MemoryRange _registers;
    private readonly bool _reachesAllMemory;
    private readonly AhciCommandTable _table;
    private readonly CommandWaiter _waiter;
    private readonly Lock _commandLock = new();
    private readonly Lock _eventLock = new();
    private uint _events;
    private bool _isRunning;

    private AhciPort(Device device, int number, MemoryRange registers, bool reachesAllMemory)
    {
        _device = device;
        _number = number;
        _registers = registers;
        _reachesAllMemory = reachesAllMemory;
        _table = new AhciCommandTable(device);
        _waiter = new CommandWaiter(device);
    }

    private enum Register
    {
        CommandList = 0x00,
        CommandListHigh = 0x04,
        Frames = 0x08,
        FramesHigh = 0x0C,
        InterruptStatus = 0x10,
        InterruptEnable = 0x14,
        Command = 0x18,
        TaskFile = 0x20,
        Signature = 0x24,
        LinkStatus = 0x28,
        LinkControl = 0x2C,
        LinkError = 0x30,
        CommandIssue = 0x38,
    }

    public bool HasDma => true;

    public bool HasPacketDevice => this[Register.Signature] == PacketSignature;

    private uint this[Register register]
    {
        get => _registers.Read32((int)register);
        set => _registers.Write32((int)register, value);
    }

    /// <summary>Returns null if there is no drive, or if it does not get ready.</summary>
    public static AhciPort? TryOpen(Device device, int number, MemoryRange registers, bool reachesAllMemory)
    {
        registers.Write32((int)Register.InterruptEnable, 0);
        if ((registers.Read32((int)Register.LinkStatus) & DetectionMask) != LinkEstablished)
        {
            return null;
        }

        var port = new AhciPort(device, number, registers, reachesAllMemory);
        return port.Restart() ? port : null;
    }

    public void UseInterrupt()
    {
        lock (_commandLock)
        {
            this[Register.InterruptEnable] = Completions | Failures;
            _waiter.UseInterrupt();
        }
    }

    public void Serve()
    {
        if (CollectEvents() != 0)
        {
            _waiter.Signal();
        }
    }

    public int LargestTransferOf(ReadOnlySpan<byte> data) =>
        MovesInPlace(data) ? AhciCommandTable.MaxTransferInPlace : IAtaLink.MaxTransfer;

    public AtaResult Execute(in AtaCommand command, Span<byte> input, ReadOnlySpan<byte> output)
    {
        FileAccess direction = output.IsEmpty ? FileAccess.Read : FileAccess.Write;
        ReadOnlySpan<byte> data = output.IsEmpty ? input : output;
        lock (_commandLock)
        {
            if (!_isRunning && !Restart())
            {
                return new AtaResult(AtaStatus.Busy, 0, TimedOut: true);
            }

            if (MovesInPlace(data))
            {
                AtaCommand lent = command;
                return _device.LendForDma(data, regions =>
                {
                    _table.DescribeInPlace(lent, direction, regions);
                    return Run(lent.TimeLimit);
                });
            }

            output.CopyTo(_table.Buffer);
            _table.Describe(command, direction, data.Length);
            AtaResult result = Run(command.TimeLimit);
            _table.Buffer[..input.Length].CopyTo(input);
            return result;
        }
    }

    public void Reset()
    {
        lock (_commandLock)
        {
            Restart(resetsLink: true);
        }
    }

    private bool MovesInPlace(ReadOnlySpan<byte> data) =>
        _reachesAllMemory && data.Length >= SmallestInPlace && BufferAddress.IsMultipleOf(data, sizeof(ushort));

    /// <summary>Whatever the result, the controller has let go of the data when this returns.</summary>
    private AtaResult Run(TimeSpan limit)
    {
        lock (_eventLock)
        {
            CollectEvents();
            _events = 0;
        }

        this[Register.CommandIssue] = FirstSlot;
        bool ended = _waiter.Wait(() => (this[Register.CommandIssue] & FirstSlot) == 0 || HasFailed(Failures), limit);
        uint taskFile = this[Register.TaskFile];
        bool failed = HasFailed(Failures & ~DriveFailure) || (HasFailed(DriveFailure) && !((AtaStatus)taskFile).HasFlag(AtaStatus.Error));
        var result = new AtaResult((AtaStatus)taskFile, (byte)(taskFile >> 8), TimedOut: !ended, ControllerFailed: failed);
        if (!result.Succeeded)
        {
            Restart(resetsLink: !ended);
        }

        return result;
    }

    private bool HasFailed(uint failures) => ((this[Register.InterruptStatus] | Volatile.Read(ref _events)) & failures) != 0;

    private uint CollectEvents()
    {
        lock (_eventLock)
        {
            // Noted before they are cleared, so that whoever looks at the register and then here cannot miss them.
            uint events = this[Register.InterruptStatus];
            Volatile.Write(ref _events, _events | events);
            this[Register.InterruptStatus] = events;
            return events;
        }
    }

    /// <summary>Takes the port from the firmware, or out of an error (10.1.2 and 6.2.2.1). Some dislike a needless link reset.</summary>
    private bool Restart(bool resetsLink = false)
    {
        this[Register.Command] &= ~Start;
        bool stopped = Poll.Until(() => (this[Register.Command] & ListRunning) == 0, StopLimit);
        this[Register.Command] &= ~ReceiveEnable;
        stopped &= Poll.Until(() => (this[Register.Command] & ReceiveRunning) == 0, StopLimit);
        this[Register.CommandList] = _table.ListAddress;
        this[Register.CommandListHigh] = 0;
        this[Register.Frames] = _table.FramesAddress;
        this[Register.FramesHigh] = 0;
        this[Register.LinkError] = uint.MaxValue;
        this[Register.Command] |= ReceiveEnable;
        if (resetsLink || !stopped || !Poll.Until(IsReady, StopLimit))
        {
            _device.Log($"resetting the link of port {_number}");
            this[Register.LinkControl] = (this[Register.LinkControl] & ~DetectionMask) | ResetLink;
            Thread.Sleep(2);
            this[Register.LinkControl] &= ~DetectionMask;
            Poll.Until(() => (this[Register.LinkStatus] & DetectionMask) == LinkEstablished, StopLimit);
            this[Register.LinkError] = uint.MaxValue;
        }

        _isRunning = (this[Register.LinkStatus] & DetectionMask) == LinkEstablished && Poll.Until(IsReady, ReadyLimit);
        this[Register.Command] |= _isRunning ? Start : 0;
        return _isRunning;
    }

    private bool IsReady() => ((AtaStatus)this[Register.TaskFile] & (AtaStatus.Busy | AtaStatus.DataRequest)) == 0;
}
