using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using AmlDump;
using CosmosKernel.Acpi;
using CosmosKernel.Acpi.Devices;
using CosmosKernel.Acpi.Regions;
using CosmosKernel.Acpi.Resources;

namespace CosmosKernel.Tests.Host.Acpi;

/// <summary>The public API, as a driver uses it.</summary>
[SuppressMessage("Usage", "xUnit1051", Justification = "These call Evaluate as most drivers do, without a token.")]
public class KitTests
{
    private const string Controllers = """
        Device (EC00)
        {
            Name (TOLD, 0xFF)
            OperationRegion (REGS, 0x80, 0x10, 4)
            Field (REGS, ByteAcc, Lock, Preserve) { Offset (2), UNIT, 8 }
            Method (_REG, 2) { TOLD = Arg1  UNIT = Arg1 }
        }
        Device (EC01) { OperationRegion (REGS, 0x80, 0, 1)  Field (REGS, ByteAcc, NoLock, Preserve) { UNIT, 8 } }
        """;

    private const RegionSpace VendorSpace = (RegionSpace)0x80;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private readonly SimulatedHost _host = new();

    [Fact]
    public void A_device_is_found_by_id_and_tells_its_state_and_resources()
    {
        AcpiFirmware acpi = Start("""
            Device (\_SB.COM1)
            {
                Name (_HID, EisaId ("PNP0501"))
                Name (_CID, "acme0001")
                Name (_CRS, ResourceTemplate () { IO (Decode16, 0x3F8, 0x3F8, 1, 8)  IRQNoFlags () { 4 }  VendorShort () { 7 } })
            }
            Device (\_SB.COM2) { Name (_HID, EisaId ("PNP0501"))  Name (_STA, 0) }
            """);

        AcpiNode port = Assert.Single(acpi.FindDevices("pnp0501"));

        Assert.Same(acpi.Find(@"\_sb.com1"), port);
        Assert.Equal(["PNP0501", "ACME0001"], port.ReadIds());
        Assert.Equal((0xF, DeviceStatus.None), ((int)port.ReadStatus(), port.Parent.Child("COM2").ReadStatus()));
        Assert.True(port.ReadResources() is [RangeResource { Minimum: 0x3F8, Length: 8 }, InterruptResource { Numbers: [4] }, _]);
        Assert.Equal([0x71, 7], port.ReadResources()[2].Data.ToArray());
        Assert.Equal(["_HID Integer", "_CID String", "_CRS Buffer"], port.Children.Select(node => $"{node.Name} {node.Type}"));
        Assert.Equal(7, port.Parent.Descendants.Count);
        Assert.Equal("DSDT", Assert.Single(acpi.Tables).Signature);
    }

    [Fact]
    public void Values_are_copies_in_both_directions()
    {
        AcpiFirmware acpi = Start("""
            Device (DEV0) {}
            Name (KEPT, Package () { 0, 0, 0, DEV0, 0 })
            Method (KEEP, 3) { KEPT[0] = Arg0  KEPT[1] = Arg1  KEPT[2] = Arg2  KEPT[4] = Index (KEPT, 0)  Arg1[0] = 9  Return (KEPT) }
            """);
        AcpiValue bytes = new byte[] { 1, 2 };

        IReadOnlyList<AcpiValue> kept = acpi.Find("KEEP").Evaluate(5, bytes, AcpiValue.Package("text")).AsPackage();
        acpi.Find("KEEP").Evaluate(6, bytes, 0);

        Assert.Equal([1, 2], bytes.AsBuffer());
        Assert.Equal([1, 2], kept[1].AsBuffer());
        Assert.Equal((5UL, "text", 5UL), (kept[0].AsInteger(), kept[2].AsPackage()[0].AsString(), kept[4].AsInteger()));
        Assert.Same(acpi.Find("DEV0"), kept[3].AsNode());
        Assert.Contains("String, but found Integer", Assert.Throws<AcpiException>(() => kept[0].AsString()).Message);
        Assert.Throws<ArgumentException>(() => (AcpiValue)"ы");
    }

    [Fact]
    public void Notifications_come_in_order_and_outlast_a_handler_that_throws()
    {
        AcpiFirmware acpi = Start("Device (DEV0) {}  Device (DEV1) {}  Method (TELL, 1) { Notify (DEV1, 7)  Notify (DEV0, Arg0) }");
        using var seen = new BlockingCollection<ulong>();
        IDisposable listening = acpi.Find("DEV0").OnNotify(
            code => seen.Add(code == 1 ? throw new InvalidOperationException("oops") : code));

        Array.ForEach([1UL, 2UL, 3UL], code => acpi.Find("TELL").Evaluate(code));

        Assert.Equal((2UL, 3UL), (Next(), Next()));
        Assert.EndsWith("threw InvalidOperationException: oops", Assert.Single(_host.Warnings));
        listening.Dispose();
        using IDisposable later = acpi.Find("DEV0").OnNotify(code => seen.Add(code + 100));
        acpi.Find("TELL").Evaluate(4);
        Assert.Equal((104UL, 0), (Next(), seen.Count));

        ulong Next() => seen.TryTake(out ulong code, Patience) ? code : 0;
    }

    [Fact]
    public void A_stuck_handler_holds_nobody_up_and_its_backlog_is_bounded()
    {
        AcpiFirmware acpi = Start("Device (DEV0) {}  Method (TELL, 1) { While (Arg0) { Notify (DEV0, Arg0)  Arg0-- } }");
        var release = new TaskCompletionSource();
        using IDisposable listening = acpi.Find("DEV0").OnNotify(_ => release.Task.Wait());

        acpi.Find("TELL").Evaluate(NotificationListener.Backlog + 2);
        release.SetResult();

        Assert.Contains(_host.Warnings, warning => warning.Contains("is dropped", StringComparison.Ordinal));
    }

    [Fact]
    public void A_handler_serves_the_regions_below_its_node_between_the_two_REG_calls()
    {
        AcpiFirmware acpi = Start(Controllers);
        var registers = new Registers();

        IDisposable service = acpi.Find("EC00").ServeRegions(VendorSpace, registers);

        Assert.Equal((1UL, 0x12UL), (acpi.Find("EC00.TOLD").Evaluate().AsInteger(), acpi.Find("EC00.UNIT").Evaluate().AsInteger()));
        Assert.Contains("no driver serves", Assert.Throws<AcpiException>(() => acpi.Find("EC01.UNIT").Evaluate()).Message);
        Assert.Throws<InvalidOperationException>(() => acpi.Find("EC00").ServeRegions(VendorSpace, registers));
        service.Dispose();
        service.Dispose();
        Assert.Equal(["12=1", "12=0"], registers.Writes);
        Assert.Throws<AcpiException>(() => acpi.Find("EC00.UNIT").Evaluate());
    }

    [Fact]
    public void A_region_handler_that_throws_fails_one_evaluation()
    {
        AcpiFirmware acpi = Start(Controllers);
        var registers = new Registers { Failure = new TimeoutException("no answer") };
        using IDisposable service = acpi.Root.ServeRegions(VendorSpace, registers);

        AcpiException error = Assert.Throws<AcpiException>(() => acpi.Find("EC00.UNIT").Evaluate());

        Assert.Same(registers.Failure, error.InnerException);
        registers.Failure = null;
        Assert.Equal(0x12UL, acpi.Find("EC00.UNIT").Evaluate().AsInteger());
    }

    [Theory]
    [InlineData(RegionSpace.SystemMemory)]
    [InlineData(RegionSpace.SMBus)]
    public void The_wrong_space_is_refused(RegionSpace space) =>
        Assert.Throws<ArgumentException>(() => Start("").Root.ServeRegions(space, new Registers()));

    [Fact]
    public void A_bus_gets_the_command_and_its_reply_is_the_result()
    {
        AcpiFirmware acpi = Start("""
            OperationRegion (I2C0, GenericSerialBus, 0, 0x100)
            Field (I2C0, BufferAcc, NoLock, Preserve)
            {
                Connection (I2cSerialBusV2 (0x5A, , 100000, , "\\_SB")), Offset (7), AccessAs (BufferAcc, AttribWord), WORD, 8
            }
            OperationRegion (GPIO, GeneralPurposeIo, 0, 1)
            Field (GPIO, ByteAcc, NoLock, Preserve) { Connection (GpioIo (Exclusive, PullUp, , , , "\\_SB") { 4, 5, 6 }), , 1, PINS, 2 }
            Method (MAIN) { PINS = 2  Return (Store (Buffer () { 0, 0, 0x34, 0x12 }, WORD)) }
            """);
        var bus = new Bus();
        using IDisposable serial = acpi.Root.ServeBus(RegionSpace.GenericSerialBus, bus);
        using IDisposable pins = acpi.Root.ServeBus(RegionSpace.GeneralPurposeIO, bus);

        Assert.Equal([0x80, 0, 0x34, 0x12], acpi.Find("MAIN").Evaluate().AsBuffer());
        Assert.Equal([@"True GPIO 4 5 6 on \_SB [5,6] 0 0 0200000000000000", @"True I2C 5A on \_SB [] 7 8 00003412"], bus.Transfers);
    }

    private AcpiFirmware Start(string terms)
    {
        AcpiNamespace space = _host.Load(terms);
        space.Initialize();
        return space.Firmware;
    }

    private sealed class Registers : IRegionHandler
    {
        public List<string> Writes { get; } = [];

        public Exception Failure { get; set; }

        public ulong Read(ulong address, int size) => Failure is null ? 0xFF00 | address : throw Failure;

        public void Write(ulong address, int size, ulong value) => Writes.Add($"{address:X}={value:X}");
    }

    private sealed class Bus : IBusHandler
    {
        public List<string> Transfers { get; } = [];

        public void Transfer(BusRequest request, Span<byte> message)
        {
            string place = $"{request.Connection} [{string.Join(',', request.Pins)}] {request.Command} {request.Protocol}";
            Transfers.Add($"{request.IsWrite} {place} {Convert.ToHexString(message)}");
            message[0] = 0x80;
        }
    }
}
