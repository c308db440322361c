using AmlDump;
using CosmosKernel.Acpi;
using CosmosKernel.Acpi.Hardware;
using CosmosKernel.Acpi.Objects;
using CosmosKernel.Acpi.Regions;
using CosmosKernel.Acpi.Resources;
using CosmosKernel.Acpi.Tables;

namespace CosmosKernel.Tests.Host.Acpi;

public class TableTests
{
    private readonly SimulatedHost _host = new();

    [Fact]
    public void Each_table_is_found_and_decoded()
    {
        _host.Memory.Set(0x1000, Exerciser.SampleMemory());

        Assert.Equal(
            ["XSDT ", "FACP SCI 0, 24-bit timer at 0x0", "APIC CPUs 1, I/O APICs 1, overrides 1", "HPET 3 timers of 64 bits at 0xFED00000", "MCFG buses 0-255 at 0xB0000000", "DSDT "],
            TableFinder.Find(_host, 0x1000).Select(table => $"{table.Signature} {TableSummary.Of(table)}"));
        Assert.Empty(_host.Warnings);
    }

    [Theory]
    [InlineData(0, 2)]
    [InlineData(0x9000, 3)]
    public void Odd_addresses_wrong_checksums_and_a_lost_XSDT_are_survived(ulong xsdt, int warnings)
    {
        uint[] entries = [0x3003, 0, 0x7000, 0x3003];
        _host.Memory.Set(0x1001, TableBuilder.RootPointer(0x2005, xsdt));
        _host.Memory.Set(0x2005, TableBuilder.Table("RSDT", [.. entries.SelectMany(BitConverter.GetBytes)]));
        _host.Memory.Set(0x3003, [.. TableBuilder.Table("WHAT", [1])[..^1], 2]);

        Assert.Equal(["RSDT", "WHAT"], TableFinder.Find(_host, 0x1001).Select(table => table.Signature));
        Assert.Contains("WHAT has a wrong checksum", _host.Warnings);
        Assert.Equal(warnings, _host.Warnings.Count);
    }

    [Fact]
    public void A_missing_root_pointer_is_named() => Assert.Contains("no ACPI root pointer", Assert.Throws<AcpiException>(() => TableFinder.Find(_host, 0)).Message);

    [Fact]
    public void A_FADT_of_any_length_has_the_fields_that_fit_whatever_its_revision()
    {
        for (int length = AcpiTable.HeaderLength; length <= 300; length++)
        {
            var fadt = new Fadt(new AcpiTable(TableBuilder.Fadt(length, (64, 4, 0x604), (112, 4, 1 << 10), (116, 1, 1), (120, 8, 0xCF9), (128, 1, 6), (176, 8, 0xFED80804))));

            Assert.Equal(length >= 129, fadt.ResetRegister.Exists);
            Assert.Equal(length >= 184 ? new(RegionSpace.SystemMemory, 0xFED80804) : new GenericAddress(RegionSpace.SystemIO, length >= 68 ? 0x604UL : 0), fadt.Pm1aControl);
        }
    }

    [Fact]
    public void The_MADT_passes_over_unknown_entries_and_stops_at_an_empty_one()
    {
        var madt = new Madt(new AcpiTable(TableBuilder.Table("APIC", Convert.FromHexString(
            "0000E0FE00000000" + "7F03AA" + "0008010200000000" + "09100000000100000100000005000000" + "020A0009140000000F00" + "0000" + "0008030401000000"))));

        Assert.Equal([(1u, 2u, false), (5u, 0x100u, true)], madt.Processors);
        Assert.Equal([((byte)9, 20u, (ushort)0xF)], madt.Overrides);
    }

    [Fact]
    public void An_MCFG_window_counts_from_bus_zero()
    {
        var window = new McfgWindow(0xE0000000, Segment: 0, FirstBus: 2, LastBus: 3);

        Assert.Equal([0xE021D000, null, null], new PciAddress[] { new(2, 3, 5), new(1, 0, 0), new(2, 0, 0, Segment: 1) }.Select(window.Locate));
    }

    [Fact]
    public void Resource_descriptors_are_decoded()
    {
        AmlValue template = _host.Load("""
            Name (TMPL, ResourceTemplate ()
            {
                IRQNoFlags () { 1, 12 }  DMA (Compatibility, NotBusMaster, Transfer8) { 2 }  FixedDMA (7, 3)
                IO (Decode16, 0x3F8, 0x3F8, 1, 8)  FixedIO (0x60, 1)  VendorShort () { 1 }
                Memory24 (ReadWrite, 0xC00, 0xC00, 1, 0x80)  Memory32 (ReadWrite, 0x1000, 0x2000, 1, 0x10)  Memory32Fixed (ReadOnly, 0xFED00000, 0x400)
                WordBusNumber (ResourceProducer, MinFixed, MaxFixed, , 0, 0x40, 0x7F, 0, 0x40)
                DWordIO (ResourceProducer, MinFixed, MaxFixed, , , 0, 0xD00, 0xFFFF, 0, 0xF300)
                QWordMemory (, , MinFixed, MaxFixed, , , 0, 0x100000000, 0x1FFFFFFFF, 0, 0x100000000)
                ExtendedMemory (, , MinFixed, MaxFixed, , , 0, 0x5000, 0x5FFF, 0, 0x1000)
                Interrupt (ResourceConsumer, Level, ActiveLow, Shared) { 300, 301 }  Register (SystemIO, 8, 0, 0xB2)
                GpioInt (Edge, ActiveHigh, Exclusive, PullUp, , "\\GPIO") { 0x21 }
                I2cSerialBusV2 (0x2C, , 400000, , "\\I2C1")
                SpiSerialBusV2 (2, , , 8, , 1000, ClockPolarityLow, ClockPhaseFirst, "\\SPI1")
                UartSerialBusV2 (115200, , , 0, , , , 16, 16, "\\URT0")
            })
            """).Evaluate("TMPL");

        Assert.Equal(
            "IRQ 1/12, DMA 2, DMA 3, ports 3F8-3FF, ports 60, descriptor 0E, memory C0000-C7FFF, memory 1000-100F, memory FED00000-FED003FF, buses 40-7F, ports D00-FFFF, "
            + @"memory 100000000-1FFFFFFFF, memory 5000-5FFF, IRQ 300/301, register SystemIO 0xB2, GPIO 21 on \GPIO, I2C 2C on \I2C1, SPI 2 on \SPI1, UART on \URT0",
            string.Join(", ", ResourceTemplate.Parse(template)));
    }

    [Theory]
    [InlineData("220100", "no end tag")]
    [InlineData("8609000000", "runs past the end")]
    [InlineData("890200010F7900", "too short")]
    public void A_damaged_template_is_refused(string bytes, string reason) =>
        Assert.Contains(reason, Assert.Throws<AcpiException>(() => ResourceTemplate.Parse(new AmlBuffer(Convert.FromHexString(bytes)))).Message);
}
