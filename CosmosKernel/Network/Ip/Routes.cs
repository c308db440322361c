namespace CosmosKernel.Network;

/// <summary>The routes follow from the interfaces: each one's subnet, and then their gateways. It also remembers path MTUs.</summary>
internal sealed class Routes(NetworkStack stack)
{
    /// <summary>A forged ICMP message can make packets no smaller than this.</summary>
    public const int SmallestMtu = 552;

    private const long MtuLifetime = 10 * Time.Minute;

    private readonly (Ipv4Address Destination, int Mtu, long ExpiresAt)[] _mtus = new (Ipv4Address, int, long)[32];
    private long _lastMtuExpiresAt;

    /// <summary>A path of another generation must be found again.</summary>
    public long Generation { get; private set; } = 1;

    public void Invalidate() => Generation++;

    public bool IsLocal(Ipv4Address address) => address.IsLoopback || IsCardAddress(address);

    public bool IsCardAddress(Ipv4Address address)
    {
        foreach (Interface card in stack.Cards)
        {
            if (card.Address == address)
            {
                return !address.IsAny;
            }
        }

        return false;
    }

    public bool IsBroadcast(Ipv4Address address)
    {
        foreach (Interface card in stack.Cards)
        {
            if (card.IsSubnetBroadcast(address))
            {
                return true;
            }
        }

        return address.IsBroadcast;
    }

    public bool Reaches(Ipv4Address destination) => destination.IsAny || IsLocal(destination) || Choose(default, destination) is not null;

    /// <summary>Fills in a path from its source and destination. Multicast leaves by <paramref name="multicastCard"/>, if given.</summary>
    public NetworkError Find(ref IpPath path, Interface? multicastCard = null)
    {
        path.Generation = 0;
        path.Neighbour = null;
        path.GroupAddress = default;
        Ipv4Address destination = path.Destination;
        bool isLocal = IsLocal(destination);
        Interface? card = isLocal ? stack.Loopback : (destination.IsMulticast ? multicastCard : null) ?? Choose(path.Source, destination);
        if (card is not { IsUsable: true } || !(path.Source.IsAny || IsLocal(path.Source)))
        {
            stack.Counters.IpNoRoutes++;
            return NetworkError.NetworkUnreachable;
        }

        if (path.Source.IsLoopback && !card.IsLoopback)
        {
            return NetworkError.InvalidArgument;
        }

        if (path.Source.IsAny)
        {
            path.Source = isLocal && !destination.IsLoopback ? destination : card.Address;
        }

        path.Interface = card;
        path.Mtu = card.Mtu;
        if (destination.IsBroadcast || destination.IsMulticast || card.IsSubnetBroadcast(destination))
        {
            path.LeadToMany(card);
        }
        else if (!isLocal)
        {
            path.Neighbour = stack.Neighbours.Get(card, card.IsOnLink(destination) ? destination : card.Settings.Gateway);
            path.Mtu = Math.Min(card.Mtu, MtuOf(destination));
        }

        path.Generation = Generation;
        return NetworkError.None;
    }

    /// <summary>Null if no card leads there. Among equals, the card that has the source address wins, and then the first.</summary>
    public Interface? Choose(Ipv4Address source, Ipv4Address destination)
    {
        Interface? best = null;
        int bestLength = -1;
        foreach (Interface card in stack.Cards)
        {
            int length = card.IsUsable ? MatchLength(card, destination) : -1;
            if (length > bestLength || (length == bestLength && best is not null && card.Address == source))
            {
                best = card;
                bestLength = length;
            }
        }

        return best;
    }

    public void LowerMtu(Ipv4Address destination, int mtu)
    {
        mtu = Math.Max(mtu, SmallestMtu);
        if (mtu >= Math.Min(Ethernet.Mtu, MtuOf(destination)))
        {
            return;
        }

        int chosen = 0;
        for (int index = 0; index < _mtus.Length; index++)
        {
            if (_mtus[index].Destination == destination)
            {
                chosen = index;
                break;
            }

            chosen = _mtus[index].ExpiresAt < _mtus[chosen].ExpiresAt ? index : chosen;
        }

        _lastMtuExpiresAt = stack.Now + MtuLifetime;
        _mtus[chosen] = (destination, mtu, _lastMtuExpiresAt);
        Invalidate();
    }

    public List<RouteSnapshot> List()
    {
        List<RouteSnapshot> routes = [];
        foreach (Interface card in stack.Cards)
        {
            if (!card.IsUsable)
            {
                continue;
            }

            InterfaceSettings settings = card.Settings;
            if (!settings.Gateway.IsAny)
            {
                routes.Add(new(default, 0, settings.Gateway, card));
            }

            var subnet = new Ipv4Address(card.Address.Value & Ipv4Address.Mask(settings.PrefixLength).Value);
            routes.Add(new(subnet, settings.PrefixLength, default, card));
        }

        return routes;
    }

    /// <summary>The prefix length of the card's route to a destination, or -1 if it has none.</summary>
    private static int MatchLength(Interface card, Ipv4Address destination)
    {
        if (destination.IsBroadcast || destination.IsMulticast)
        {
            return 0;
        }

        if (card.IsOnLink(destination))
        {
            return card.Settings.PrefixLength;
        }

        return card.Settings.Gateway.IsAny || !destination.IsHost ? -1 : 0;
    }

    private int MtuOf(Ipv4Address destination)
    {
        if (_lastMtuExpiresAt != 0 && stack.Now < _lastMtuExpiresAt)
        {
            foreach ((Ipv4Address Destination, int Mtu, long ExpiresAt) entry in _mtus)
            {
                if (entry.Destination == destination && stack.Now < entry.ExpiresAt)
                {
                    return entry.Mtu;
                }
            }
        }

        return IpHeader.LongestPacket;
    }
}
