using System.Globalization;
using System.Numerics;
using CosmosKernel.Network;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Network;

/// <summary>The words of an ip command, taken from the front. The one that names a card may stand anywhere, and is set aside.</summary>
internal sealed class IpWords
{
    /// <summary>Flags of other systems' commands that ask for what is shown anyway.</summary>
    private static readonly string[] Needless = ["-4", "-a", "-c", "-s", "-br", "-brief", "/all"];

    private readonly NetworkStack _stack;
    private readonly List<string> _words;

    public IpWords(NetworkStack stack, IEnumerable<string> words)
    {
        _stack = stack;
        _words = [.. words.Where(word => !Needless.Contains(word))];
        int keyword = _words.IndexOf("dev");
        if (keyword >= 0)
        {
            _words.RemoveAt(keyword);
        }

        int index = keyword >= 0 ? keyword : _words.FindIndex(word => word == "lo" || word.StartsWith("eth", StringComparison.Ordinal));
        if (index >= 0)
        {
            string name = index < _words.Count ? _words[index] : throw new UsageException("a card is missing after 'dev'");
            Named = stack.Interfaces.FirstOrDefault(card => card.Name == name)
                ?? throw new CommandException($"there is no card {name}; 'ip' lists them");
            _words.RemoveAt(index);
        }
    }

    public Interface? Named { get; }

    public bool IsEmpty => _words.Count == 0;

    public bool StartsWithAddress => _words is [[>= '0' and <= '9', ..], ..];

    /// <summary>The card to change: the one that is named, or else the only one.</summary>
    public Interface Card => (Named is null ? _stack.Interfaces.Where(card => !card.IsLoopback).ToList() : [Named]) switch
    {
        [] => throw new CommandException(Hosts.NoCard),
        [{ IsLoopback: true }] => throw new CommandException("lo cannot be changed"),
        [Interface only] => only,
        _ => throw new UsageException("there are several cards; name one, as in 'dev eth0'"),
    };

    /// <summary>Takes the next word if it is one of these.</summary>
    public bool Take(params string[] choices)
    {
        bool isNext = !IsEmpty && choices.Contains(_words[0], StringComparer.OrdinalIgnoreCase);
        _words.RemoveRange(0, isNext ? 1 : 0);
        return isNext;
    }

    public Ipv4Address TakeAddress() => Parse(Next());

    public List<Ipv4Address> TakeAddresses()
    {
        List<Ipv4Address> addresses = [TakeAddress()];
        while (StartsWithAddress)
        {
            addresses.Add(TakeAddress());
        }

        return addresses;
    }

    /// <summary>Takes 10.0.0.2/24, 10.0.0.2 netmask 255.255.255.0, the same without the keyword, or the address alone.</summary>
    public (Ipv4Address Address, int? PrefixLength) TakeNetwork()
    {
        string[] parts = Next().Split('/', 2);
        Ipv4Address address = Parse(parts[0]);
        string? mask = parts.Length > 1 ? parts[1] : null;
        if (mask is null && (Take("netmask", "mask") || StartsWithAddress))
        {
            mask = Next();
        }

        return (address, mask is null ? null : PrefixLengthOf(mask));
    }

    public void End()
    {
        if (!IsEmpty)
        {
            throw new UsageException($"'{_words[0]}' is not understood here");
        }
    }

    private static Ipv4Address Parse(string text)
    {
        Hosts.RefuseIpv6(text);
        return Ipv4Address.TryParse(text, out Ipv4Address address) ? address : throw new UsageException($"'{text}' is not an address");
    }

    private static int PrefixLengthOf(string text)
    {
        if (Ipv4Address.TryParse(text, out Ipv4Address mask) && mask == Ipv4Address.Mask(BitOperations.PopCount(mask.Value)))
        {
            return BitOperations.PopCount(mask.Value);
        }

        return int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int length) && length <= Ipv4Address.Bits
            ? length
            : throw new UsageException($"'{text}' is neither a prefix length nor a netmask");
    }

    private string Next()
    {
        string word = IsEmpty ? throw new UsageException("an address is missing") : _words[0];
        _words.RemoveAt(0);
        return word;
    }
}
