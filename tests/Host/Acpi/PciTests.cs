using AmlDump;
using CosmosKernel.Acpi;
using CosmosKernel.Acpi.Devices;
using CosmosKernel.Acpi.Hardware;

namespace CosmosKernel.Tests.Host.Acpi;

public class PciTests
{
    private const string Board = """
        Device (LNKA)
        {
            Name (_PRS, ResourceTemplate () { IRQ (Level, ActiveLow, Shared) { 4, 10, 11 } })
            Name (_CRS, ResourceTemplate () { IRQ (Level, ActiveLow, Shared) { 10 } })
            Method (_SRS, 1) { Debug = Arg0 }
        }
        Device (LNKB)
        {
            Name (_PRS, ResourceTemplate () { Interrupt (ResourceConsumer, Level, ActiveHigh, Shared) { 3, 5, 10 } })
            Name (_CRS, ResourceTemplate () { Interrupt (ResourceConsumer, Level, ActiveHigh, Shared) { 0 } })
            Method (_SRS, 1) { Debug = Arg0 }
        }
        External (NOPE, DeviceObj)
        Device (PCI0)
        {
            Name (_HID, EisaId ("PNP0A08"))
            Name (_PRT, Package ()
            {
                Package () { 0x1FFFF, 0, LNKA, 0 }, Package () { 0x1FFFF, 1, "\\LNKB", 0 }, Package () { 0x1FFFF, 2, NOPE, 0 },
                Package () { 0x2FFFF, 0, 0, 20 }, Package () { 0x2FFFF, 1, 0, 21 },
                Package () { 0x2FFFF, 2, 0, 22 }, Package () { 0x2FFFF, 3, 0, 23 }
            })
            Device (SLOT) { Name (_ADR, 0x30000) }
            Device (BRDG) { Name (_ADR, 0x30000)  Name (_PRT, Package () { Package () { 0xFFFF, 1, 0, 40 } }) }
        }
        """;

    [Fact]
    public void Pins_are_swizzled_up_to_the_nearest_table()
    {
        var router = new PciRouter(new SimulatedHost().Load(Board));

        Assert.Equal(new InterruptRoute(21), router.Route([new(0, 2, 5)], pin: 1));
        Assert.Equal(new InterruptRoute(23), router.Route([new(0, 2, 0), new(1, 5, 0), new(2, 1, 0)], pin: 1));
        Assert.Equal(new InterruptRoute(40), router.Route([new(0, 3, 0), new(1, 0, 0), new(2, 3, 0)], pin: 2));
        Assert.Null(router.Route([new(0, 9, 0)], pin: 0));
        AcpiException error = Assert.Throws<AcpiException>(() => router.Route([new(0, 1, 0)], pin: 2));
        Assert.Contains("link device that does not exist", error.Message);
    }

    [Fact]
    public void A_link_keeps_its_interrupt_or_gets_a_free_one_and_is_set_once()
    {
        AcpiNamespace space = new SimulatedHost().Load(Board);
        List<string> settings = [];
        space.DebugOutput = value => settings.Add(value.ToString());
        var router = new PciRouter(space);

        InterruptRoute?[] routes =
            [router.Route([new(0, 1, 0)], pin: 0), router.Route([new(0, 1, 0)], pin: 1), router.Route([new(0, 1, 1)], pin: 0)];

        Assert.Equal([new InterruptRoute(10), new InterruptRoute(5, IsActiveLow: false), new InterruptRoute(10)], routes);
        Assert.Equal(["Buffer (6) { 23 00 04 18 79 00 }", "Buffer (11) { 89 06 00 09 01 05 00 00 00 79 00 }"], settings);
    }
}
