using System.Diagnostics;

namespace CosmosKernel.Drivers.Network;

/// <summary>An Am79C970A or Am79C973. It has no offloads, and raises no interrupt for its link.</summary>
internal sealed class PcnetCard : NetworkCard
{
    private const int SendCount = 64;

    // CSR0. The causes of an interrupt are cleared by writing them.
    private const int Initialize = 1 << 0;
    private const int Run = 1 << 1;
    private const int Stopped = 1 << 2;
    private const int SendNow = 1 << 3;
    private const int InterruptsOn = 1 << 6;
    private const int Initialized = 1 << 8;
    private const int FrameSent = 1 << 9;
    private const int FrameReceived = 1 << 10;
    private const int Causes = 0x7F00;

    // The other CSRs.
    private const int InitBlockLow = 1;
    private const int InitBlockHigh = 2;
    private const int Masks = 3;
    private const int SurvivesUnderflow = 1 << 6;
    private const int MaskableCauses = 0x5F00;
    private const int Features = 4;
    private const int RareCausesMasked = 0x0115;
    private const int PadsShortFrames = 1 << 11;
    private const int NeverPollsSendRing = 1 << 12;

    // BCRs.
    private const int LinkLamp = 4;
    private const int ShowsLink = 0x00C0;
    private const int IsLit = 1 << 15;
    private const int SoftwareStyle = 20;
    private const int Style32Bit = 2;

    // The initialization block. A ring's size is given as its logarithm, in the upper half of a byte.
    private const int InitBlockSize = 28;
    private const int ReceiveSizeField = 2;
    private const int SendSizeField = 3;
    private const int AddressField = 4;
    private const int MulticastFilterField = 12;
    private const int ReceiveRingField = 20;
    private const int SendRingField = 24;
    private const int SizeShift = 4;
    private const int HighShift = 16;

    private readonly PcnetPorts _ports;
    private readonly byte[] _address;
    private readonly MemoryRange _initBlock;
    private readonly PcnetReceiver _receiver;
    private readonly PcnetRing _sendRing;
    private int _nextToSend;
    private int _interruptsOn;
    private bool _wantsRoom;
    private long _linkReadAt;

    public PcnetCard(PciDevice device)
    {
        _ports = new PcnetPorts(device.GetPortBar(0));
        Reset();
        _address = _ports.ReadAddress();
        _initBlock = device.AllocateDma(InitBlockSize);
        _receiver = new PcnetReceiver(device);
        _sendRing = new PcnetRing(device, SendCount);
    }

    /// <summary>How often it has to be served for its link to be followed.</summary>
    public static TimeSpan LinkInterval => TimeSpan.FromMilliseconds(500);

    public override ReadOnlySpan<byte> HardwareAddress => _address;

    protected override void Start()
    {
        _receiver.Start();
        _sendRing.Clear();
        _nextToSend = 0;
        WriteInitBlock();
        _ports.WriteBus(SoftwareStyle, Style32Bit);
        _ports.WriteBus(LinkLamp, ShowsLink);
        _ports.WriteControl(InitBlockLow, (int)_initBlock.PhysicalAddress);
        _ports.WriteControl(InitBlockHigh, (int)(_initBlock.PhysicalAddress >> HighShift));
        _ports.WriteControl(Features, RareCausesMasked | PadsShortFrames | NeverPollsSendRing);
        AskForRoom(false);
        _ports.Status = Initialize;
        if (!Poll.Until(() => (_ports.Status & Initialized) != 0, Ethernet.ResetLimit))
        {
            throw new TimeoutException("the card does not read its settings");
        }

        _ports.Status = Run;
        ReadLink();
    }

    protected override void Stop()
    {
        Flush();
        Poll.Until(() => _sendRing.IsOurs(_nextToSend - 1), Ethernet.DrainLimit);
        Reset();
    }

    protected override Span<byte> BeginSend(int length)
    {
        if (!_sendRing.IsOurs(_nextToSend))
        {
            Flush();
            if (!_sendRing.IsOurs(_nextToSend))
            {
                // The card notes the cause even while it is masked, so a frame that has just left is not missed.
                AskForRoom(true);
                return [];
            }
        }

        return _sendRing.Buffer(_nextToSend)[..length];
    }

    protected override void EndSend(int length, FrameOffload offload) =>
        _sendRing.Give(_nextToSend++, length, PcnetRing.StartsFrame | PcnetRing.EndsFrame);

    protected override void Flush() => _ports.Status = SendNow | _interruptsOn;

    protected override ReadOnlySpan<byte> Receive(out bool isChecksumGood)
    {
        isChecksumGood = false;
        return _receiver.Receive();
    }

    protected override void Acknowledge()
    {
        if (_wantsRoom)
        {
            AskForRoom(false);
        }

        // Any write ends a demand to send that the card has not yet met.
        _interruptsOn = InterruptsOn;
        _ports.Status = Causes | InterruptsOn | (_sendRing.IsOurs(_nextToSend - 1) ? 0 : SendNow);
        _receiver.FollowCard();
        if (Stopwatch.GetElapsedTime(_linkReadAt) >= LinkInterval / 2)
        {
            ReadLink();
        }
    }

    protected override void Quiet()
    {
        _interruptsOn = 0;
        Flush();
    }

    private void Reset()
    {
        _ports.Reset();
        _interruptsOn = 0;
        if (!Poll.Until(() => (_ports.Status & (Stopped | Run)) == Stopped, Ethernet.ResetLimit))
        {
            throw new TimeoutException("the card does not reset");
        }
    }

    private void WriteInitBlock()
    {
        _initBlock.Write8(ReceiveSizeField, (byte)(int.Log2(_receiver.Ring.Count) << SizeShift));
        _initBlock.Write8(SendSizeField, (byte)(int.Log2(_sendRing.Count) << SizeShift));
        _address.CopyTo(_initBlock.Bytes[AddressField..]);
        _initBlock.Write64(MulticastFilterField, ulong.MaxValue);
        _initBlock.Write32(ReceiveRingField, _receiver.Ring.PhysicalAddress);
        _initBlock.Write32(SendRingField, _sendRing.PhysicalAddress);
    }

    private void AskForRoom(bool isWanted)
    {
        _wantsRoom = isWanted;
        int unmasked = isWanted ? FrameReceived | FrameSent : FrameReceived;
        _ports.WriteControl(Masks, SurvivesUnderflow | (MaskableCauses & ~unmasked));
    }

    private void ReadLink()
    {
        _linkReadAt = Stopwatch.GetTimestamp();
        IsLinkUp = (_ports.ReadBus(LinkLamp) & IsLit) != 0;
    }
}
