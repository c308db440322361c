namespace CosmosKernel.Network;

/// <summary>A link with its addresses. This part sets it up; the other moves its frames.</summary>
internal sealed partial class Interface
{
    private const int LoopbackPrefixLength = 8;

    /// <summary>Longer prefixes leave no room for a broadcast address.</summary>
    private const int LongestPrefixWithBroadcast = 30;

    private readonly NetworkStack _stack;
    private readonly ILink _link;
    private readonly DhcpClient _dhcp;
    private IReadOnlyList<Ipv4Address>? _chosenDnsServers;
    private bool _hasLoggedConflict;

    private Interface(NetworkStack stack, ILink link, int index, string name, int mtu)
    {
        _stack = stack;
        _link = link;
        _dhcp = new(stack, this);
        Groups = new(stack, this);
        Index = index;
        Name = name;
        Mtu = mtu;
        HardwareAddress = link.HardwareAddress;
        Offloads = link.Offloads;
        MaxFrame = Math.Min(link.MaxFrame, Ethernet.HeaderLength + IpHeader.LongestPacket);
    }

    public string Name { get; }

    public int Index { get; }

    public int Mtu { get; }

    public HardwareAddress HardwareAddress { get; }

    public bool IsLoopback { get; private init; }

    public bool IsUp { get; private set; }

    public AddressSource Source { get; private set; }

    public InterfaceSettings Settings { get; private set; } = InterfaceSettings.None;

    public Ipv4Address Address { get; private set; }

    internal MulticastGroups Groups { get; }

    internal DhcpClient? Dhcp => Source == AddressSource.Dhcp ? _dhcp : null;

    internal bool IsUsable => IsUp && !Address.IsAny;

    /// <summary>Asks for a lease, unless it has one or is asking already.</summary>
    public void UseDhcp()
    {
        using Operation operation = _stack.Batch();
        if (IsLoopback || Source == AddressSource.Dhcp)
        {
            return;
        }

        Reset(AddressSource.Dhcp, InterfaceSettings.None);
        _dhcp.OnLink();
    }

    public NetworkError SetStatic(Ipv4Address address, int prefixLength, Ipv4Address gateway, IReadOnlyList<Ipv4Address> dnsServers)
    {
        if (IsLoopback)
        {
            return NetworkError.NotSupported;
        }

        if (!IsHostOfSubnet(address, prefixLength))
        {
            return NetworkError.InvalidArgument;
        }

        bool isGatewayOnLink = ((gateway.Value ^ address.Value) & Ipv4Address.Mask(prefixLength).Value) == 0;
        if (!gateway.IsAny && !(isGatewayOnLink && IsHostOfSubnet(gateway, prefixLength)))
        {
            return NetworkError.NetworkUnreachable;
        }

        using Operation operation = _stack.Batch();
        Reset(AddressSource.Static, new(address, prefixLength, gateway, [.. dnsServers]));
        return NetworkError.None;
    }

    /// <summary>These take the place of a lease's servers, until the interface is set up anew.</summary>
    public void SetDnsServers(IReadOnlyList<Ipv4Address> servers)
    {
        using Operation operation = _stack.Batch();
        _chosenDnsServers = [.. servers];
        Apply(Settings);
    }

    /// <summary>Gives up the address, and a lease with it.</summary>
    public void Clear()
    {
        using Operation operation = _stack.Batch();
        if (!IsLoopback)
        {
            Reset(AddressSource.None, InterfaceSettings.None);
        }
    }

    public void OnLink(bool isUp)
    {
        using Operation operation = _stack.Batch();
        if (isUp == IsUp)
        {
            return;
        }

        IsUp = isUp;
        IsFull = false;
        _backlog.Clear(_stack.Pool);

        // The cable may now lead somewhere else.
        _stack.Neighbours.Forget(this);
        _stack.OnInterfaceChanged();
        _stack.Udp.OnRoom();
        _stack.Tcp.OnRoom(this);
        Dhcp?.OnLink();
        Announce();
    }

    internal static Interface CreateCard(NetworkStack stack, ILink link, int index) =>
        new(stack, link, index, $"eth{stack.Cards.Length}", Ethernet.Mtu);

    internal static Interface CreateLoopback(NetworkStack stack, ILink link) => new(stack, link, 1, "lo", IpHeader.LongestPacket)
    {
        IsLoopback = true,
        IsUp = true,
        Source = AddressSource.Static,
        Address = Ipv4Address.Loopback,
        Settings = new(Ipv4Address.Loopback, LoopbackPrefixLength, default, []),
    };

    internal static bool IsHostOfSubnet(Ipv4Address address, int prefixLength)
    {
        if (!address.IsHost || prefixLength is < 1 or > Ipv4Address.Bits)
        {
            return false;
        }

        uint hostBits = ~Ipv4Address.Mask(prefixLength).Value;
        uint host = address.Value & hostBits;
        return prefixLength > LongestPrefixWithBroadcast || (host != 0 && host != hostBits);
    }

    internal bool IsOnLink(Ipv4Address other) => ((other.Value ^ Address.Value) & Ipv4Address.Mask(Settings.PrefixLength).Value) == 0;

    internal bool IsSubnetBroadcast(Ipv4Address other) =>
        other.Value == (Address.Value | ~Ipv4Address.Mask(Settings.PrefixLength).Value)
        && Settings.PrefixLength <= LongestPrefixWithBroadcast;

    internal void Apply(InterfaceSettings settings)
    {
        bool isNewAddress = settings.Address != Address;
        Settings = _chosenDnsServers is null ? settings : settings with { DnsServers = _chosenDnsServers };
        Address = settings.Address;
        _stack.OnInterfaceChanged();
        if (isNewAddress)
        {
            _hasLoggedConflict = false;
            Announce();
        }
    }

    /// <summary>Another machine says that it has our address.</summary>
    internal void OnConflict(HardwareAddress other)
    {
        if (!_hasLoggedConflict)
        {
            _hasLoggedConflict = true;
            _stack.Log($"{Name}: {other} also uses {Address}");
        }

        Dhcp?.OnConflict();
    }

    private void Reset(AddressSource source, InterfaceSettings settings)
    {
        // A lease whose address stays in use must not go to another machine.
        Dhcp?.Stop(release: settings.Address != Address);
        Source = source;
        _chosenDnsServers = null;
        Apply(settings);
    }

    private void Announce()
    {
        if (IsUsable)
        {
            Arp.Announce(this);
            Groups.ReportAll();
        }
    }
}
