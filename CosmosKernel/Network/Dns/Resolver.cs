using System.Buffers.Binary;

namespace CosmosKernel.Network;

/// <summary>
/// Looks up names and addresses, and keeps the answers for as long as they hold. A lookup may be done when it is returned. Otherwise its
/// callback runs once, outside the lock, perhaps before the call has returned.
/// </summary>
internal sealed class Resolver(NetworkStack stack)
{
    public const int CacheCapacity = 256;
    public const int MostLookups = 256;

    private const string LocalName = "localhost";
    private const int MostServers = 3;
    private const int LongestSeconds = 3600;
    private const int LongestNegativeSeconds = 60;

    private readonly Dictionary<string, Entry> _cache = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Those of all interfaces, in their order.</summary>
    public IReadOnlyList<Ipv4Address> Servers
    {
        get
        {
            List<Ipv4Address> servers = [];
            foreach (Interface card in stack.Interfaces)
            {
                foreach (Ipv4Address server in card.Settings.DnsServers)
                {
                    if (!servers.Contains(server))
                    {
                        servers.Add(server);
                    }
                }
            }

            return servers;
        }
    }

    internal int Running { get; set; }

    /// <summary>The addresses of a name. Asking a chosen <paramref name="server"/> goes past the cache.</summary>
    public Lookup Begin(string name, Action? onDone, Endpoint? server = null)
    {
        using Operation operation = stack.Batch();
        string plain = name.EndsWith('.') ? name[..^1] : name;
        if (Ipv4Address.TryParse(name, out Ipv4Address address))
        {
            return Done(new(LookupError.None, name, [address], 0));
        }

        if (!DnsMessage.IsValidName(plain))
        {
            return Done(DnsAnswer.Failure(LookupError.BadName, name));
        }

        // No server is asked for these (RFC 6761).
        return $".{plain}".EndsWith($".{LocalName}", StringComparison.OrdinalIgnoreCase)
            ? Done(new(LookupError.None, plain, [Ipv4Address.Loopback], 0))
            : Ask(plain, RecordType.Address, name.Contains('.', StringComparison.Ordinal) ? null : FindDomain(), onDone, server);
    }

    /// <summary>The name of an address.</summary>
    public Lookup BeginReverse(Ipv4Address address, Action? onDone, Endpoint? server = null)
    {
        using Operation operation = stack.Batch();
        var reversed = new Ipv4Address(BinaryPrimitives.ReverseEndianness(address.Value));
        return address.IsLoopback
            ? Done(new(LookupError.None, LocalName, [], 0))
            : Ask($"{reversed}.in-addr.arpa", RecordType.Pointer, null, onDone, server);
    }

    public void ClearCache()
    {
        using Operation operation = stack.Batch();
        _cache.Clear();
    }

    internal void Remember(string name, RecordType type, DnsAnswer answer)
    {
        int seconds = Math.Min(answer.TimeToLive, answer.Error == LookupError.None ? LongestSeconds : LongestNegativeSeconds);
        if (seconds == 0)
        {
            return;
        }

        if (_cache.Count == CacheCapacity)
        {
            ForgetFirstToExpire();
        }

        _cache[name] = new(type, answer, stack.Now + seconds * Time.Second);
    }

    private Lookup Done(DnsAnswer answer)
    {
        var lookup = new Lookup(stack, answer.Name, RecordType.Address);
        lookup.Finish(answer);
        return lookup;
    }

    private Lookup Ask(string name, RecordType type, string? domain, Action? onDone, Endpoint? server)
    {
        // "name." does not mean what "name" does once there is a domain, so only the latter is kept.
        bool usesCache = server is null && (domain is not null || name.Contains('.', StringComparison.Ordinal) || FindDomain() is null);
        if (usesCache && _cache.TryGetValue(name, out Entry? entry) && entry.Type == type && entry.ExpiresAt > stack.Now)
        {
            return Done(entry.Answer with { TimeToLive = (int)((entry.ExpiresAt - stack.Now) / Time.Second) });
        }

        Endpoint[] servers = server is { } chosen ? [chosen] : ChooseServers();
        if (servers.Length == 0 || Running == MostLookups)
        {
            return Done(DnsAnswer.Failure(servers.Length == 0 ? LookupError.NoServer : LookupError.Busy, name));
        }

        var lookup = new Lookup(stack, name, type);
        lookup.Start(servers, domain, usesCache, onDone);
        return lookup;
    }

    private Endpoint[] ChooseServers()
    {
        IReadOnlyList<Ipv4Address> addresses = Servers;
        var servers = new Endpoint[Math.Min(addresses.Count, MostServers)];
        for (int index = 0; index < servers.Length; index++)
        {
            servers[index] = new(addresses[index], DnsMessage.Port);
        }

        return servers;
    }

    private string? FindDomain()
    {
        foreach (Interface card in stack.Cards)
        {
            if (card.Settings.Domain is { } domain)
            {
                return domain;
            }
        }

        return null;
    }

    private void ForgetFirstToExpire()
    {
        string first = "";
        long earliest = Time.Never;
        foreach ((string name, Entry entry) in _cache)
        {
            if (entry.ExpiresAt < earliest)
            {
                first = name;
                earliest = entry.ExpiresAt;
            }
        }

        _cache.Remove(first);
    }

    private sealed record Entry(RecordType Type, DnsAnswer Answer, long ExpiresAt);
}
