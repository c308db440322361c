using CosmosKernel.Drivers.Virtio;

namespace CosmosKernel.Drivers.Network;

/// <summary>A virtio network device (Virtio 1.2, section 5.1). Without its control queue it filters no frame, multicast or other.</summary>
internal sealed class VirtioCard : NetworkCard
{
    private const int AddressField = 0;
    private const int StatusField = 6;
    private const ushort LinkUp = 1;

    // The first byte of an address.
    private const byte GroupBit = 1;
    private const byte LocalBit = 2;

    private readonly VirtioTransport _transport;
    private readonly int _messages;
    private readonly VirtioNetFeatures _features;
    private readonly VirtioReceiver _receiver;
    private readonly VirtioSender _sender;
    private readonly byte[] _address = new byte[Ethernet.AddressLength];
    private bool _isNegotiated = true;
    private volatile bool _hasLinkChanged;

    /// <param name="device">The function.</param>
    /// <param name="messages">The entries of its MSI-X table that are in use. The last is for the link.</param>
    public VirtioCard(PciDevice device, int messages)
    {
        _messages = messages;
        _transport = VirtioTransport.For(device);
        _transport.UsesMessages = messages > 0;
        _features = Negotiate(VirtioNetFeatures.Wanted);
        if (Has(VirtioNetFeatures.ReceivesLongFrames) && !Has(VirtioNetFeatures.MergesBuffers | VirtioNetFeatures.ReceivesChecksums))
        {
            // Each buffer would have to hold 64 KB.
            _features = Negotiate(_features & ~VirtioNetFeatures.ReceivesLongFrames);
        }

        ReadAddress();
        _receiver = new VirtioReceiver(device, _transport, _features);
        _sender = new VirtioSender(device, _transport, _features);
    }

    public override ReadOnlySpan<byte> HardwareAddress => _address;

    public override bool CompletesChecksums => Has(VirtioNetFeatures.SendsChecksums);

    public override int MaxSegmentedFrame => Has(VirtioNetFeatures.SendsLongFrames) ? Ethernet.MaxSegmentedFrame : 0;

    /// <summary>The handler of the link's own message.</summary>
    public void ServeLink()
    {
        _hasLinkChanged = true;
        Serve();
    }

    protected override void Start()
    {
        if (!_isNegotiated)
        {
            Negotiate(_features);
        }

        _isNegotiated = false;
        ushort vector = _messages > 0 ? default : VirtioTransport.NoVector;
        _receiver.Start(vector);
        _sender.Start(vector);
        if (_messages > 0)
        {
            _transport.SetConfigurationVector((ushort)(_messages - 1));
        }

        _transport.SetReady();
        ReadLink();
    }

    protected override void Stop()
    {
        _sender.Flush();
        Poll.Until(_sender.TryCollectAll, Ethernet.DrainLimit);
        _transport.Reset();
    }

    protected override Span<byte> BeginSend(int length) => _sender.Begin(length);

    protected override void EndSend(int length, FrameOffload offload) => _sender.End(length, offload);

    protected override void Flush() => _sender.Publish();

    protected override void Ring() => _sender.Ring();

    protected override ReadOnlySpan<byte> Receive(out bool isChecksumGood) => _receiver.Receive(out isChecksumGood);

    protected override void Acknowledge()
    {
        LowerPin();

        // A lone message does not say what it is about.
        if (_hasLinkChanged || _messages == 1)
        {
            _hasLinkChanged = false;
            ReadLink();
        }

        _sender.Mute();
        _receiver.Listen();
    }

    protected override void Quiet()
    {
        _sender.Mute();
        _receiver.Mute();
        LowerPin();
    }

    private bool Has(VirtioNetFeatures features) => (_features & features) == features;

    private VirtioNetFeatures Negotiate(VirtioNetFeatures wanted) => (VirtioNetFeatures)_transport.Negotiate((ulong)wanted);

    private void LowerPin()
    {
        if (_messages == 0 && _transport.TakeConfigurationChange())
        {
            _hasLinkChanged = true;
        }
    }

    private void ReadLink() =>
        IsLinkUp = !Has(VirtioNetFeatures.HasLinkStatus) || (_transport.ReadConfiguration16(StatusField) & LinkUp) != 0;

    private void ReadAddress()
    {
        if (!Has(VirtioNetFeatures.HasAddress))
        {
            Random.Shared.NextBytes(_address);
            _address[0] = (byte)((_address[0] & ~GroupBit) | LocalBit);
            return;
        }

        for (int index = 0; index < _address.Length; index++)
        {
            _address[index] = _transport.ReadConfiguration8(AddressField + index);
        }
    }
}
