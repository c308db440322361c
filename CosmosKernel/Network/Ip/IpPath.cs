namespace CosmosKernel.Network;

/// <summary>How packets get to one destination. A connection keeps its path for as long as the routes stay the same.</summary>
internal struct IpPath(Ipv4Address source, Ipv4Address destination)
{
    /// <summary>If it is 0.0.0.0, finding the path chooses it.</summary>
    public Ipv4Address Source = source;
    public Ipv4Address Destination = destination;
    public Interface? Interface;

    /// <summary>The next hop. It is null for loopback, broadcast and multicast, which go to <see cref="GroupAddress"/>.</summary>
    public Neighbour? Neighbour;
    public HardwareAddress GroupAddress;
    public long Generation;
    public int Mtu;
    public ushort Id;
    public byte TimeToLive = IpHeader.DefaultTimeToLive;
    public byte TypeOfService;

    public readonly bool IsBroadcast => GroupAddress == HardwareAddress.Broadcast;

    /// <summary>A path to a broadcast or multicast address, which needs no route.</summary>
    public static IpPath ToMany(Interface card, Ipv4Address source, Ipv4Address destination)
    {
        var path = new IpPath(source, destination);
        path.LeadToMany(card);
        return path;
    }

    public void LeadToMany(Interface card)
    {
        Interface = card;
        Mtu = card.Mtu;
        GroupAddress = Destination.IsMulticast ? HardwareAddress.OfGroup(Destination) : HardwareAddress.Broadcast;
    }
}
