using System.Globalization;
using CosmosKernel.Network;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Network;

/// <summary>Finds the hosts that a user names, and says why one cannot be reached.</summary>
internal static class Hosts
{
    public const string NoCard = "this machine has no network card that a driver knows";

    public static Ipv4Address Find(NetworkStack stack, string host, CancellationToken cancellation)
    {
        RefuseIpv6(host);
        return LookUp(stack, host, onDone => stack.Resolver.Begin(host, onDone), cancellation).Addresses[0];
    }

    /// <summary>Takes HOST or HOST:PORT.</summary>
    public static Endpoint FindServer(NetworkStack stack, string text, ushort usualPort, CancellationToken cancellation)
    {
        if (text.Split(':') is not [string host, string digits])
        {
            return new Endpoint(Find(stack, text, cancellation), usualPort);
        }

        return ushort.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out ushort port) && port != 0
            ? new Endpoint(Find(stack, host, cancellation), port)
            : throw new UsageException($"'{digits}' is not a port");
    }

    public static void RefuseIpv6(string text)
    {
        if (text.AsSpan().Count(':') > 1)
        {
            throw new CommandException($"{text}: IPv6 is not supported");
        }
    }

    /// <summary>Waits for a lookup, and returns it if it has succeeded.</summary>
    public static Lookup LookUp(NetworkStack stack, string subject, Func<Action, Lookup> begin, CancellationToken cancellation)
    {
        var done = new TaskCompletionSource();
        Lookup lookup = begin(done.SetResult);
        if (!lookup.IsDone)
        {
            using CancellationTokenRegistration registration = cancellation.Register(lookup.Cancel);
            done.Task.Wait(cancellation);
        }

        cancellation.ThrowIfCancellationRequested();
        return lookup.Error == LookupError.None ? lookup : throw new CommandException($"{subject}: {Explain(stack, lookup.Error)}");
    }

    public static string Explain(NetworkStack stack, NetworkError error) => error switch
    {
        NetworkError.NetworkUnreachable => $"the network is unreachable: {Lack(stack) ?? "there is no gateway (see 'help ip')"}",
        NetworkError.HostUnreachable => "the host is unreachable",
        NetworkError.ConnectionRefused => "nothing listens on that port",
        NetworkError.AccessDenied => "that is a broadcast address",
        NetworkError.MessageTooLong => "the packet is too large",
        NetworkError.NoBuffers or NetworkError.WouldBlock => "the network's buffers are full",
        _ => $"cannot send ({error})",
    };

    private static string Explain(NetworkStack stack, LookupError error) => error switch
    {
        LookupError.NoSuchName => "there is no such name",
        LookupError.NoData => "the name has no IPv4 address",
        LookupError.BadName => "that cannot be a host's name",
        LookupError.NoServer => $"there is no name server: {Lack(stack) ?? "'ip dns SERVER' sets one"}",
        LookupError.ServerFailed => "the name server failed or refused",
        LookupError.Unreachable => $"the name server is unreachable{(Lack(stack) is { } lack ? $": {lack}" : "")}",
        LookupError.TimedOut => "no name server answered",
        _ => "too many lookups are under way",
    };

    /// <summary>What keeps the machine off every network, if anything does.</summary>
    private static string? Lack(NetworkStack stack)
    {
        Interface[] cards = [.. stack.Interfaces.Where(card => !card.IsLoopback)];
        return cards switch
        {
            [] => NoCard,
            _ when !cards.Any(card => card.IsUp) => "no card has a link",
            _ when cards.All(card => card.Address.IsAny) => "no card has an address (see 'help ip')",
            _ => null,
        };
    }
}
