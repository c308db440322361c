using System.Buffers.Binary;
using System.Net;
using System.Net.Sockets;
using CosmosKernel.Network;

namespace CosmosKernel.Devices;

/// <summary>
/// Sets the addresses of the cards, which are named eth0, eth1 and so on, and otherwise ask for them by DHCP.
/// Right after boot, a call waits for its card's driver.
/// </summary>
public static class NetworkSetup
{
    /// <summary>Gives a card a static address, in place of all its settings.</summary>
    /// <param name="card">The card's name.</param>
    /// <param name="address">Its IPv4 address.</param>
    /// <param name="prefixLength">How many of the address's bits name the network: 24 for 255.255.255.0.</param>
    /// <param name="gateway">The router to other networks, if there is one.</param>
    /// <param name="dnsServers">The name servers.</param>
    /// <exception cref="ArgumentException">The address cannot be a host's, or the gateway is outside its network.</exception>
    /// <exception cref="InvalidOperationException">There is no such card.</exception>
    public static void UseAddress(string card, IPAddress address, int prefixLength, IPAddress? gateway, params IPAddress[] dnsServers)
    {
        Ipv4Address router = gateway is null ? Ipv4Address.Any : Convert(gateway);
        switch (Find(card).SetStatic(Convert(address), prefixLength, router, Array.ConvertAll(dnsServers, Convert)))
        {
            case NetworkError.NetworkUnreachable:
                throw new ArgumentException($"{gateway} is not another host in the network of {address}/{prefixLength}.", nameof(gateway));
            case not NetworkError.None:
                throw new ArgumentException($"{address}/{prefixLength} cannot be a host's address.", nameof(address));
        }
    }

    /// <summary>Has a card ask for its settings again. It keeps a lease that it has.</summary>
    /// <exception cref="InvalidOperationException">There is no such card.</exception>
    public static void UseDhcp(string card) => Find(card).UseDhcp();

    /// <summary>Waits until a card has an address and a link, and returns the address, or null if the time runs out first.</summary>
    public static IPAddress? WaitForAddress(TimeSpan limit)
    {
        static Ipv4Address Current() => Cards().FirstOrDefault(card => card.IsUp && !card.Address.IsAny)?.Address ?? Ipv4Address.Any;

        AddressWait.Until(MachineNetwork.Stack, () => !Current().IsAny, limit, CancellationToken.None);
        return Current() is { IsAny: false } address ? new IPAddress(BinaryPrimitives.ReverseEndianness(address.Value)) : null;
    }

    private static IEnumerable<Interface> Cards() => MachineNetwork.Stack.Interfaces.Where(card => !card.IsLoopback);

    private static Interface Find(string name)
    {
        AddressWait.ForCards(CancellationToken.None);
        return Cards().FirstOrDefault(card => card.Name == name)
            ?? throw new InvalidOperationException($"This machine has no network card {name}.");
    }

    private static Ipv4Address Convert(IPAddress address) => address.AddressFamily == AddressFamily.InterNetwork
        ? Ipv4Address.Read(address.GetAddressBytes())
        : throw new ArgumentException($"{address} is not an IPv4 address.", nameof(address));
}
