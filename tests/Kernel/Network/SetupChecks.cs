using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using CosmosKernel.Devices;

namespace CosmosKernel.Tests.Kernel.Network;

/// <summary>A kernel's own way to an address, and what the class library makes of it.</summary>
internal static class SetupChecks
{
    private const string Card = "-netdev user,id=isolated,restrict=on,ipv6=off -device virtio-net-pci,netdev=isolated,romfile=";

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    [Check(Qemu = Card)]
    public static void AStaticAddressIsSeenAndGivesWayToALease()
    {
        IPAddress leased = IPAddress.Parse("10.0.2.15"), chosen = IPAddress.Parse("10.0.2.50");
        IPAddress gateway = IPAddress.Parse("10.0.2.2"), server = IPAddress.Parse("10.0.2.3");
        Expect.Equal(leased, NetworkSetup.WaitForAddress(Patience));
        using var changes = new SemaphoreSlim(0);
        void Count(object sender, EventArgs arguments) => changes.Release();
        NetworkChange.NetworkAddressChanged += Count;

        NetworkSetup.UseAddress("eth0", chosen, 24, gateway, server);
        Expect.True(changes.Wait(Patience));
        NetworkChange.NetworkAddressChanged -= Count;
        NetworkInterface card = NetworkInterface.GetAllNetworkInterfaces()[1];
        IPInterfaceProperties settings = card.GetIPProperties();
        Expect.Equal(("eth0", OperationalStatus.Up), (card.Name, card.OperationalStatus));
        Expect.Equal("525400123456", card.GetPhysicalAddress().ToString());
        Expect.Equal((chosen, 24), (settings.UnicastAddresses.Single().Address, settings.UnicastAddresses.Single().PrefixLength));
        Expect.Equal((gateway, server), (settings.GatewayAddresses.Single().Address, settings.DnsAddresses.Single()));
        Expect.Equal(chosen, Dns.GetHostAddresses(Dns.GetHostName()).Single());

        Expect.Throws<ArgumentException>(() => NetworkSetup.UseAddress("eth0", chosen, 24, IPAddress.Parse("10.0.3.1")));
        Expect.Throws<InvalidOperationException>(() => NetworkSetup.UseDhcp("eth1"));
        NetworkSetup.UseDhcp("eth0");
        Expect.Equal(leased, NetworkSetup.WaitForAddress(Patience));
    }

    [Check]
    public static void WithoutACardTheErrorsSaySo()
    {
        using var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
        Expect.Contains("no network card", Expect.Throws<SocketException>(() => socket.Connect("192.0.2.1", 80)).Message);
        Expect.Contains("no network card", Expect.Throws<SocketException>(() => Dns.GetHostAddresses("host.test")).Message);
    }
}
