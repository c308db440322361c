using System.Diagnostics;
using System.Net;
using System.Text.RegularExpressions;
using CosmosKernel.Builder.Tools;
using CosmosKernel.Tests.Network;

namespace CosmosKernel.Tests.Booted.Network;

/// <summary>Each card against Linux's TCP/IP, in one boot. <c>NETWORK=full</c> gives the sizes that take minutes.</summary>
public sealed class CardTests
{
    private const int LossPercent = 5;
    private const int FragmentedDatagram = 8001;
    private const int CapturedBytes = 1 << 20;

    /// <summary>The heap's regions, the pool's spare buffers, and the stacks that are kept for the next threads.</summary>
    private const long MemoryTolerance = 3 << 20;

    private const string NoOffloads = "csum=off,guest_csum=off,host_tso4=off,guest_tso4=off,host_tso6=off,guest_tso6=off,host_ecn=off";

    private static readonly bool IsFull = Environment.GetEnvironmentVariable("NETWORK") == "full";

    private static readonly Sizes Small =
        new(Megabytes: 8, LossyMegabytes: 1, Brief: 100, Open: 100, FloodPackets: 3_000, Silence: default);

    private static readonly Sizes Size = IsFull
        ? new(Megabytes: 256, LossyMegabytes: 256, Brief: 20_000, Open: 5_000, FloodPackets: 200_000, Silence: TimeSpan.FromSeconds(15))
        : Small;

    private static readonly MachineSpec Usual = new() { Image = Images.TestKernel, StartsUnplugged = true };

    private static readonly Dictionary<string, Setup> Setups = new()
    {
        ["virtio-net"] = new("virtio-net", "MSI-X", InRing3: false, Usual),
        ["82540EM"] = new("e1000", "level", InRing3: true, Usual with { Card = "e1000" }),
        ["82574L"] = new("e1000e", "MSI", InRing3: false, Usual with { Card = "e1000e", Chipset = "q35" }),
        ["PCnet"] = new("pcnet", "level", InRing3: false, Usual with { Card = "pcnet", Cpus = 1, MemoryMB = 64 }),
        ["82545EM"] = new("e1000", "level", InRing3: false, Usual with
        {
            Card = "e1000-82545em,bus=bridge,addr=1",
            Extra = ["-device", "pci-bridge,id=bridge,chassis_nr=1,addr=0x11,shpc=off"],
        }),
    };

    public static TheoryData<string> Cards =>
        [.. Environment.GetEnvironmentVariable("CARDS")?.Split(',') ?? Setups.Keys.Where(card => IsFull || card != "82545EM")];

    public static TheoryData<string> CardsOnUserNetworking => [.. Setups.Keys.Where(card => IsFull || card == "82574L")];

    [Theory]
    [MemberData(nameof(Cards))]
    public void It_carries_traffic_and_outlasts_abuse(string card)
    {
        Setup setup = Setups[card];
        using var network = new TapNetwork();
        using var capture = new CardCapture(network);
        capture.Take(CapturedBytes);
        using var machine = Machine.Boot(setup.Spec with { Network = network });
        Step("late link", () => PlugInLate(machine, setup));
        Thread.Sleep(Size.Silence);
        machine.Wait("the record of the lease", () => capture.Count > 0);
        int unasked = capture.Count;
        CardPeer.WaitForSockets(machine, 0);

        var peer = CardPeer.Start(machine, setup.InRing3);
        Step("datagrams", () => SendDatagrams(peer));
        Step("upload", () => peer.Upload(Size.Megabytes));
        capture.Take(CapturedBytes);
        Step("download", () => peer.Download(Size.Megabytes));
        capture.Take(CapturedBytes);
        Step("pulled cable", () => peer.KeepOpen(1, () => PullAndPlugIn(machine)));
        peer.ConnectBriefly(count: 10, atOnce: 1);
        (string Protocol, string Fault)[] frames = capture.Judge(PeerProtocol.Port);
        Assert.Empty(frames.Select(frame => frame.Fault).OfType<string>());
        Assert.Equal(["dhcp"], frames[..unasked].Select(frame => frame.Protocol).Except(["arp"]));
        Assert.Contains(frames, frame => frame.Protocol == "tcp");

        ConnectOften(machine, peer);
        Flood(machine, network, peer);
        network.Lose(LossPercent);
        Step("upload with loss", () => peer.Upload(Size.LossyMegabytes));
        Step("download with loss", () => peer.Download(Size.LossyMegabytes));
        Assert.Matches("counter packets [1-9]", network.Run("nft", "list ruleset"));
        Assert.DoesNotMatch("polled|turned off", machine.Run("dmesg"));
        machine.Enter("shutdown");
        machine.WaitForPowerOff();
    }

    [Theory]
    [InlineData("disable-modern=on,vectors=0,event_idx=off,any_layout=off,mrg_rxbuf=off", "level")]
    [InlineData("disable-modern=on,vectors=1,rx_queue_size=1024", "MSI-X")]
    [InlineData("disable-legacy=on,vectors=0,mrg_rxbuf=off," + NoOffloads, "level")]
    public void Virtio_does_without_each_feature(string properties, string interrupt)
    {
        using var network = new TapNetwork();
        using var machine = Machine.Boot(Usual with { Network = network, Card = $"virtio-net-pci,{properties}" });
        PlugInLate(machine, Setups["virtio-net"] with { Interrupt = interrupt });
        var peer = CardPeer.Start(machine, inRing3: false);
        SendDatagrams(peer);
        peer.Upload(Size.Megabytes);
        peer.Download(Size.Megabytes);
    }

    /// <summary>It needs no root, and here QEMU itself does what the offloads ask for.</summary>
    [Theory]
    [MemberData(nameof(CardsOnUserNetworking))]
    public void It_works_with_the_launchers_network_and_again_after_a_power_off_that_fails(string card)
    {
        using var firmware = new DeafFirmware();
        MachineSpec spec = Setups[card].Spec with { Network = IsolatedNetwork.Plain, StartsUnplugged = false };
        using var machine = Machine.Boot(spec with { Extra = [.. spec.Extra, "-acpitable", $"file={firmware.Table}"] });
        machine.WaitInLog($"eth0: leased {IsolatedNetwork.GuestAddress}");
        var peer = CardPeer.Start(machine, inRing3: false);
        peer.KeepOpenUntilServerEnds(1, () => Assert.Contains("the firmware ignored the request", machine.Run("shutdown")));
        machine.WaitInLog("(?s)link is down.*link is up");
        peer.Upload(Small.Megabytes);
        peer.Download(Small.Megabytes);
    }

    private static void Step(string name, Action work)
    {
        var clock = Stopwatch.StartNew();
        work();
        TestContext.Current.TestOutputHelper.WriteLine($"{clock.Elapsed.TotalSeconds,6:F1} s  {name}");
    }

    /// <summary>The prompt has come although the link is down.</summary>
    private static void PlugInLate(Machine machine, Setup setup)
    {
        machine.WaitInLog($@"{setup.Driver} \S+: eth0 is 52:54:00:12:34:56");
        machine.Wait("the interrupt", () => Regex.IsMatch(machine.Run("irq"), $@" {setup.Driver} +{setup.Interrupt}\b"));
        Assert.DoesNotContain(TapNetwork.GuestAddress, machine.Run("dmesg"));
        machine.SetLink(isUp: true);
        machine.WaitInLog(Regex.Escape(TapNetwork.GuestAddress));
    }

    private static void PullAndPlugIn(Machine machine)
    {
        machine.SetLink(isUp: false);
        machine.WaitInLog("link is down");
        machine.SetLink(isUp: true);
        machine.WaitInLog("(?s)link is down.*link is up");
    }

    private static void SendDatagrams(CardPeer peer)
    {
        var guest = IPAddress.Parse(TapNetwork.GuestAddress);
        peer.EchoDatagram(guest, length: 1);
        peer.EchoDatagram(guest, FragmentedDatagram);
        peer.EchoDatagram(PeerProtocol.Group, length: 100);
        peer.EchoDatagram(IPAddress.Parse(TapNetwork.BroadcastAddress), length: 1472);
    }

    /// <summary>The first round grows the heaps and tables that are kept, so it is the second that must leave no trace.</summary>
    private static void ConnectOften(Machine machine, CardPeer peer)
    {
        const int AtOnce = 4;
        const int PeersOwn = 2;
        void WaitForRest() => CardPeer.WaitForSockets(machine, PeersOwn);
        void AssertAllOpen() => CardPeer.WaitForSockets(machine, PeersOwn + Size.Open);

        WaitForRest();
        Step($"{Size.Open} open at once", () => peer.KeepOpen(Size.Open, AssertAllOpen));
        WaitForRest();
        long before = peer.MemoryInUse();
        Step($"{Size.Brief} short connections", () => peer.ConnectBriefly(Size.Brief, AtOnce));
        WaitForRest();
        peer.KeepOpen(Size.Open, AssertAllOpen);
        WaitForRest();
        WaitForMemory(machine, peer, before);
    }

    private static void Flood(Machine machine, TapNetwork network, CardPeer peer)
    {
        long before = peer.MemoryInUse();
        foreach (CardFlood.Kind kind in Enum.GetValues<CardFlood.Kind>())
        {
            void AskShell() => Assert.Equal("alive", machine.Run("echo alive"));

            CardFlood.During(network, kind, Size.FloodPackets, () => Step($"the shell's answer among {kind}", AskShell));
            long growth = peer.MemoryInUse() - before;
            Assert.True(growth < MemoryTolerance, $"Memory in use grew by {growth} bytes in a flood of {kind}.");
            peer.ConnectBriefly(count: 2, atOnce: 1);
        }
    }

    private static void WaitForMemory(Machine machine, CardPeer peer, long before)
    {
        long growth = 0;
        machine.Wait("the memory to return", () => (growth = peer.MemoryInUse() - before) < MemoryTolerance);
        TestContext.Current.TestOutputHelper.WriteLine($"{growth / 1024,6} KB more in use");
    }

    /// <summary>A table that names a sleep state for power-off which QEMU does not have.</summary>
    private sealed class DeafFirmware : IDisposable
    {
        private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("cosmos-");

        public DeafFirmware()
        {
            string source = Path.ChangeExtension(Table, ".asl");
            File.WriteAllText(source, """DefinitionBlock ("", "SSDT", 2, "TEST", "DEAF", 1) { External (\_S5, PkgObj)  \_S5[0] = 5 }""");
            ToolResult result = Tool.Run("iasl", [source]);
            Assert.True(result.Succeeded, result.Output);
        }

        public string Table => Path.Combine(_folder.FullName, "deaf.aml");

        public void Dispose() => _folder.Delete(recursive: true);
    }

    private sealed record Sizes(int Megabytes, int LossyMegabytes, int Brief, int Open, int FloodPackets, TimeSpan Silence);

    private sealed record Setup(string Driver, string Interrupt, bool InRing3, MachineSpec Spec);
}
