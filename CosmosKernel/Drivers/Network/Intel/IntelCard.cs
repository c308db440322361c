using System.Buffers.Binary;

namespace CosmosKernel.Drivers.Network;

/// <summary>An 8254x or 82574. Serving an interrupt costs one access to a register, and a batch of frames to send another.</summary>
internal sealed class IntelCard : NetworkCard
{
    public const ushort VendorId = 0x8086;

    // Control.
    private const uint LinkReset = 1 << 3;
    private const uint DetectsSpeed = 1 << 5;
    private const uint SetLinkUp = 1 << 6;
    private const uint InvertsSignal = 1 << 7;
    private const uint ForcesSpeed = 1 << 11;
    private const uint ForcesDuplex = 1 << 12;
    private const uint ResetBit = 1 << 26;
    private const uint StripsVlanTags = 1 << 30;
    private const uint PhyReset = 1u << 31;
    private const uint UnwantedControl = LinkReset | InvertsSignal | ForcesSpeed | ForcesDuplex | StripsVlanTags | PhyReset;

    private const uint LinkUp = 1 << 1;
    private const uint AddressValid = 1u << 31;

    // Causes of an interrupt. VMware may report an overrun in place of the frames.
    private const uint FrameSent = 1 << 0;
    private const uint LinkChanged = 1 << 2;
    private const uint Overrun = 1 << 6;
    private const uint FrameReceived = 1 << 7;
    private const uint UsualCauses = LinkChanged | Overrun | FrameReceived;

    private const uint EepromStart = 1;
    private const int EepromDataShift = 16;

    private readonly PciFunction _function;
    private readonly MemoryRange _registers;
    private readonly bool _isExpress;
    private readonly IntelReceiver _receiver;
    private readonly IntelSender _sender;
    private readonly byte[] _address = new byte[Ethernet.AddressLength];
    private uint _unmasked;

    public IntelCard(PciDevice device, bool isExpress)
    {
        _function = device.Function;
        _registers = device.MapBar(0);
        _isExpress = isExpress;
        Reset();
        ReadAddress();
        _receiver = new IntelReceiver(device, _registers);

        // QEMU holds frames back for a second from this moment, so nothing comes before it that could come after.
        StartReceiving();
        _sender = new IntelSender(device, _registers);
    }

    public override ReadOnlySpan<byte> HardwareAddress => _address;

    public override bool CompletesChecksums => true;

    public override int MaxSegmentedFrame => Ethernet.MaxSegmentedFrame;

    private (int AddressShift, uint Done) EepromLayout => _isExpress ? (2, 1u << 1) : (8, 1u << 4);

    protected override void Start()
    {
        if (!_receiver.IsOn)
        {
            StartReceiving();
        }

        _sender.Start();
        ReadLink();
    }

    protected override void Stop()
    {
        _sender.Flush();
        Poll.Until(_sender.TryCollectAll, Ethernet.DrainLimit);
        Reset();
    }

    protected override Span<byte> BeginSend(int length)
    {
        Span<byte> room = _sender.Begin(length);
        if (room.IsEmpty)
        {
            // The card notes the cause even while it is masked, so a frame that has just left is not missed.
            Unmask(_unmasked | FrameSent);
        }

        return room;
    }

    protected override void EndSend(int length, FrameOffload offload) => _sender.End(length, offload);

    protected override void Flush() => _sender.Publish();

    protected override void Ring() => _sender.Ring();

    protected override ReadOnlySpan<byte> Receive(out bool isChecksumGood) => _receiver.Receive(out isChecksumGood);

    protected override void Acknowledge()
    {
        if ((_registers.Read32(IntelRegister.Causes) & LinkChanged) != 0 || !IsLinkUp)
        {
            ReadLink();

            // VirtualBox ignores the doorbell while the link is down.
            _sender.Ring(again: true);
        }

        Unmask(UsualCauses);
    }

    protected override void Quiet() => Unmask(0);

    private void Unmask(uint causes)
    {
        if ((_unmasked & ~causes) != 0)
        {
            _registers.Write32(IntelRegister.Mask, ~causes);
        }

        if ((causes & ~_unmasked) != 0)
        {
            _registers.Write32(IntelRegister.Unmask, causes);
        }

        _unmasked = causes;
    }

    private void ReadLink() => IsLinkUp = (_registers.Read32(IntelRegister.Status) & LinkUp) != 0;

    /// <summary>QEMU's reset does nothing, so all is turned off by hand as well.</summary>
    private void Reset()
    {
        _registers.Write32(IntelRegister.Mask, uint.MaxValue);
        _registers.Write32(IntelRegister.ReceiveControl, 0);
        _registers.Write32(IntelRegister.SendControl, 0);
        _registers.Write32(IntelRegister.Control, _registers.Read32(IntelRegister.Control) | ResetBit);

        // A real card answers nothing at first.
        Thread.Sleep(1);
        bool isReset = Poll.Until(() => (_registers.Read32(IntelRegister.Control) & ResetBit) == 0, Ethernet.ResetLimit);
        if (!isReset)
        {
            _function.AllowDma(false);
            throw new TimeoutException("the card does not reset");
        }

        _registers.Write32(IntelRegister.Mask, uint.MaxValue);
        _registers.Read32(IntelRegister.Causes);
        _unmasked = 0;
    }

    private void StartReceiving()
    {
        uint control = _registers.Read32(IntelRegister.Control) & ~UnwantedControl;
        _registers.Write32(IntelRegister.Control, control | SetLinkUp | (_isExpress ? 0 : DetectsSpeed));
        _registers.Write32(IntelRegister.AddressLow, BinaryPrimitives.ReadUInt32LittleEndian(_address));
        uint high = BinaryPrimitives.ReadUInt16LittleEndian(_address.AsSpan(sizeof(uint)));
        _registers.Write32(IntelRegister.AddressHigh, high | AddressValid);
        if (_isExpress)
        {
            // The firmware's driver may have chosen the extended descriptors.
            _registers.Write32(IntelRegister.ReceiveFilter, 0);
        }

        _receiver.Start();
    }

    /// <summary>A reset loads the first filter from the EEPROM, though on a real card not at once.</summary>
    private void ReadAddress()
    {
        uint high = _registers.Read32(IntelRegister.AddressHigh);
        if ((high & AddressValid) != 0)
        {
            BinaryPrimitives.WriteUInt32LittleEndian(_address, _registers.Read32(IntelRegister.AddressLow));
            BinaryPrimitives.WriteUInt16LittleEndian(_address.AsSpan(sizeof(uint)), (ushort)high);
            return;
        }

        for (int word = 0; word < _address.Length / sizeof(ushort); word++)
        {
            BinaryPrimitives.WriteUInt16LittleEndian(_address.AsSpan(word * sizeof(ushort)), ReadEeprom(word));
        }
    }

    private ushort ReadEeprom(int word)
    {
        _registers.Write32(IntelRegister.EepromRead, (uint)(word << EepromLayout.AddressShift) | EepromStart);
        if (!Poll.Until(() => (_registers.Read32(IntelRegister.EepromRead) & EepromLayout.Done) != 0, Ethernet.ResetLimit))
        {
            throw new TimeoutException("the card's EEPROM does not answer");
        }

        return (ushort)(_registers.Read32(IntelRegister.EepromRead) >> EepromDataShift);
    }
}
