using CosmosKernel.Devices;
using CosmosKernel.Network;

namespace CosmosKernel.Shell.Commands.Network;

/// <summary>One run of ip. Nothing is changed until all of its words are understood, and a changed card is shown.</summary>
internal sealed class IpRequest(NetworkStack stack, IpWords words, CommandContext context)
{
    private const int UsualPrefixLength = 24;

    private static readonly TimeSpan LeasePatience = TimeSpan.FromSeconds(15);
    private static readonly string[] Showing = ["show", "sh", "s", "list", "ls", "print"];
    private static readonly string[] Setting = ["add", "replace", "change", "set"];
    private static readonly string[] Removing = ["del", "delete"];
    private static readonly string[] Gateway = ["via", "gw", "gateway"];

    public void Run()
    {
        if (words.Take("route", "routes", "ro", "r"))
        {
            Route();
        }
        else if (words.Take("neighbour", "neighbor", "neigh", "n"))
        {
            Show(NetworkListings.Neighbours);
        }
        else if (words.Take("dns"))
        {
            Dns();
        }
        else if (words.Take("/flushdns"))
        {
            ForgetNames();
        }
        else
        {
            words.Take("address", "addr", "ad", "a", "link", "l", "inet");
            words.Take(Setting);
            Address();
        }
    }

    private static bool Contains(Ipv4Address network, int prefixLength, Ipv4Address address) =>
        ((network.Value ^ address.Value) & Ipv4Address.Mask(prefixLength).Value) == 0;

    private static void SetStatic(Interface card, InterfaceSettings wanted)
    {
        string network = $"{wanted.Address}/{wanted.PrefixLength}";
        NetworkError error = card.SetStatic(wanted.Address, wanted.PrefixLength, wanted.Gateway, wanted.DnsServers);
        if (error != NetworkError.None)
        {
            throw new CommandException(error == NetworkError.NetworkUnreachable
                ? $"the gateway {wanted.Gateway} is not another host in the network of {network}"
                : $"{network} cannot be a host's address");
        }
    }

    private static void SetGateway(Interface card, Ipv4Address gateway)
    {
        if (card.Address.IsAny)
        {
            throw new CommandException($"{card.Name} needs an address first");
        }

        SetStatic(card, card.Settings with { Gateway = gateway });
    }

    private void Address()
    {
        if (words.StartsWithAddress)
        {
            SetAddress();
        }
        else if (words.Take("dhcp", "dynamic"))
        {
            Change(AskForLease);
        }
        else if (words.Take("/renew"))
        {
            Change(StartOver);
        }
        else if (words.Take("up"))
        {
            Change(BringUp);
        }
        else if (words.Take("flush", "down", "/release"))
        {
            Change(card => card.Clear());
        }
        else if (words.Take(Removing))
        {
            RemoveAddress(words.TakeNetwork().Address);
        }
        else
        {
            Show(ShowCards);
        }
    }

    /// <summary>What is not named stays, but for a gateway that the new network does not have.</summary>
    private void SetAddress()
    {
        (Ipv4Address address, int? prefixLength) = words.TakeNetwork();
        InterfaceSettings wanted = words.Card.Settings with { Address = address, PrefixLength = prefixLength ?? UsualPrefixLength };
        if (wanted.Gateway == address || !Contains(address, wanted.PrefixLength, wanted.Gateway))
        {
            wanted = wanted with { Gateway = Ipv4Address.Any };
        }

        while (true)
        {
            if (words.Take(Gateway) || words.StartsWithAddress)
            {
                wanted = wanted with { Gateway = words.TakeAddress() };
            }
            else if (words.Take("dns"))
            {
                wanted = wanted with { DnsServers = words.TakeAddresses() };
            }
            else if (!words.Take("up"))
            {
                break;
            }
        }

        Change(card => SetStatic(card, wanted));
    }

    private void RemoveAddress(Ipv4Address address)
    {
        if (words.Card.Address != address)
        {
            throw new CommandException($"{words.Card.Name} does not have the address {address}");
        }

        Change(card => card.Clear());
    }

    private void Route()
    {
        bool adds = words.Take(Setting);
        if (!adds && !words.Take(Removing))
        {
            Show(NetworkListings.Routes);
            return;
        }

        if (!words.Take("default", "0.0.0.0/0"))
        {
            throw new CommandException("only the default route can be changed, as in 'ip route add default via 10.0.0.1'");
        }

        Ipv4Address gateway = words.Take(Gateway) || adds ? words.TakeAddress() : Ipv4Address.Any;
        Change(card => SetGateway(card, adds ? gateway : Ipv4Address.Any));
    }

    private void Dns()
    {
        if (words.Take("flush"))
        {
            ForgetNames();
        }
        else if (words.Take("set") || words.StartsWithAddress)
        {
            List<Ipv4Address> servers = words.TakeAddresses();
            Change(card => card.SetDnsServers(servers));
        }
        else
        {
            Show((_, _) => context.Out.Write(string.Concat(stack.Resolver.Servers.Select(server => $"{server}\n"))));
        }
    }

    private void ForgetNames()
    {
        words.End();
        stack.Resolver.ClearCache();
    }

    private void BringUp(Interface card)
    {
        if (card.Source == AddressSource.None)
        {
            AskForLease(card);
        }
    }

    private void StartOver(Interface card)
    {
        card.Clear();
        AskForLease(card);
    }

    private void AskForLease(Interface card)
    {
        card.UseDhcp();
        if (!card.IsUp || !AddressWait.Until(stack, () => card.Settings.Lease is not null, LeasePatience, context.Cancellation))
        {
            string cause = card.IsUp ? "no DHCP server has answered" : "the link is down";
            throw new CommandException($"{cause}; {card.Name} goes on asking");
        }
    }

    private void Change(Action<Interface> change)
    {
        words.End();
        change(words.Card);
        NetworkListings.Describe(stack, words.Card, context);
    }

    private void Show(Action<NetworkStack, CommandContext> listing)
    {
        words.Take(Showing);
        words.End();
        listing(stack, context);
    }

    private void ShowCards(NetworkStack network, CommandContext output)
    {
        foreach (Interface card in words.Named is { } named ? [named] : network.Interfaces)
        {
            NetworkListings.Describe(network, card, output);
        }

        if (words.Named is null && network.Interfaces.All(card => card.IsLoopback))
        {
            output.Out.WriteLine(output.Paint($"No other: {Hosts.NoCard}", Tint.Muted));
        }
    }
}
