using AmlDump;
using CosmosKernel.Acpi;
using CosmosKernel.Acpi.Devices;
using CosmosKernel.Acpi.Platform;
using CosmosKernel.Acpi.Tables;

namespace CosmosKernel.Tests.Host.Acpi;

/// <summary>Events, power-off and reset, on a chipset with PM1 blocks at 0x600 and 0x700 and 16 general-purpose events at 0x620.</summary>
public class PlatformTests
{
    private const ulong ControlMethodButton = 1 << 4;
    private const ulong ReducedHardware = 1 << 20;

    private readonly SimulatedHost _host = new() { ClockStep = TimeSpan.Zero };
    private int _presses;

    [Fact]
    public void The_fixed_power_button_is_enabled_served_and_cleared()
    {
        AcpiSystem system = Start("Name (NONE, 0)");
        Assert.Equal(0x100UL, _host.Ports.Read(0x602, 2));
        system.Events.Serve();
        Assert.Equal(0, _presses);
        _host.Ports.Set(0x701, 1);
        List<string> writes = _host.Ports.Record();

        system.Events.Serve();

        Assert.Equal(1, _presses);
        Assert.Equal(["600=0100", "700=0100"], writes);
    }

    [Fact]
    public void General_events_run_their_methods_and_may_press_the_button()
    {
        AcpiSystem system = Start("""
            OperationRegion (PORT, SystemIO, 0x80, 1) Field (PORT, ByteAcc, NoLock, Preserve) { POST, 8 }
            Device (PWRB) { Name (_HID, EisaId ("PNP0C0C"))  Name (_PRW, Package () { 0xA, 3 }) }
            Device (WAKE) { Name (_PRW, Package () { 2, 3 }) }
            Scope (\_GPE) { Method (_E01) { POST = 1  Notify (WAKE, 0x80) }  Method (_L02) { POST = 2 }  Method (_L0A) { POST = 0xA  Notify (PWRB, 2)  Notify (PWRB, 0x80) } }
            """, ControlMethodButton);
        Assert.Equal((0UL, 0x0402UL), (_host.Ports.Read(0x602, 2), _host.Ports.Read(0x622, 2)));
        _host.Ports.Set(0x620, 0x06, 0x04);
        List<string> writes = _host.Ports.Record();

        system.Events.Serve();

        Assert.Equal(["620=02", "80=01", "80=0A", "621=04"], writes);
        Assert.Equal(1, _presses);
    }

    [Theory]
    [InlineData("Local0 = 0  Local0 /= Local0", 1, "its method failed")]
    [InlineData("Noop", GeneralEventBlock.StormLimit, "it does not stop firing")]
    public void A_faulty_event_is_disabled(string body, int interrupts, string reason)
    {
        AcpiSystem system = Start($@"Scope (\_GPE) {{ Method (_L00) {{ {body} }}  Method (_L01) {{}} }}");

        for (int count = 0; count < interrupts; count++)
        {
            Assert.Equal(3UL, _host.Ports.Read(0x622, 1));
            _host.Ports.Set(0x620, 1);
            system.Events.Serve();
        }

        Assert.Equal(2UL, _host.Ports.Read(0x622, 1));
        Assert.Equal($"event 0x00 is disabled, because {reason}", _host.Warnings[^1]);
    }

    [Theory]
    [InlineData("5, 6, 0, 0")]
    [InlineData("0x0605")]
    public void Power_off_prepares_and_then_writes_both_blocks_even_if_preparing_fails(string types)
    {
        AcpiSystem system = Start($$"""
            OperationRegion (PORT, SystemIO, 0x80, 1) Field (PORT, ByteAcc, NoLock, Preserve) { POST, 8 }
            Name (_S5, Package () { {{types}} })  Method (_PTS, 1) { POST = Arg0  Local0 = 0  Local0 /= Local0 }
            """);
        List<string> writes = _host.Ports.Record();

        system.PowerOff();

        Assert.Equal(["80=05", "604=1400", "704=1800", "604=3400", "704=3800"], writes.Where(write => write is ['8', ..] or [_, '0', '4', ..]));
    }

    [Fact]
    public void Reduced_hardware_has_a_sleep_register_and_an_event_device()
    {
        List<string> writes = _host.Ports.Record();
        AcpiSystem system = Start("""
            Name (_S5, Package () { 5, 0 })
            Device (PWRB) { Name (_HID, "PNP0C0C") }
            Device (GED0)
            {
                Name (_HID, "ACPI0013")
                Name (_CRS, ResourceTemplate () { Interrupt (ResourceConsumer, Edge, ActiveHigh, Exclusive) { 41 } })
                Method (_EVT, 1) { If (Arg0 == 41) { Notify (PWRB, 0x80) } }
            }
            """, ReducedHardware);

        (InterruptRoute route, Action serve) = Assert.Single(system.Events.FindEventDevices());
        serve();
        system.PowerOff();

        Assert.Equal((new InterruptRoute(41, IsEdge: true, IsActiveLow: false), 1), (route, _presses));
        Assert.Equal(["900=34"], writes);
    }

    [Fact]
    public void The_fixed_hardware_lists_its_ports_and_not_its_memory()
    {
        byte[] fadt = TableBuilder.Fadt(
            244, (48, 4, 0xB2), (56, 4, 0x600), (64, 4, 0x604), (72, 4, 0x650), (76, 4, 0x608), (80, 4, 0x620), (88, 1, 4), (90, 1, 1), (92, 1, 16), (212, 8, 0xFED00000));

        Assert.Equal([(0xB2, 1), (0x600, 4), (0x604, 2), (0x650, 1), (0x620, 16)], new Fadt(new AcpiTable(fadt)).Ports);
    }

    [Fact]
    public void Without_S5_power_off_says_so() => Assert.Contains("_S5", Assert.Throws<AcpiException>(Start("Name (NONE, 0)").PowerOff).Message);

    [Fact]
    public void Firmware_that_never_enters_ACPI_mode_is_not_waited_for()
    {
        var system = new AcpiSystem(_host, [new AcpiTable(TableBuilder.Fadt(116, (48, 4, 0xB2), (52, 1, 0xF0), (64, 4, 0x604))), Firmware.Compile("Name (HERE, 1)")]);

        Assert.Equal(["the firmware did not switch to ACPI mode within 3 s"], _host.Warnings);
        Assert.NotNull(system.Namespace.Find("HERE"));
    }

    [Theory]
    [InlineData(0, "64=FE", "CF9=02", "CF9=06")]
    [InlineData(0xFF, "CF9=02", "CF9=06")]
    public void Reset_falls_back_on_the_keyboard_controller_if_there_is_one_and_then_the_chipset(byte keyboardStatus, params string[] expected)
    {
        _host.Ports.Set(0x64, keyboardStatus);
        List<string> writes = _host.Ports.Record();

        MachineReset.Attempt(_host, fadt: null);

        Assert.Equal(expected, writes);
    }

    private AcpiSystem Start(string terms, ulong flags = 0)
    {
        byte[] fadt = TableBuilder.Fadt(
            276, (56, 4, 0x600), (60, 4, 0x700), (64, 4, 0x604), (68, 4, 0x704), (80, 4, 0x620), (88, 1, 4), (92, 1, 4), (112, 4, flags), (244, 1, 1), (248, 8, 0x900));
        var system = new AcpiSystem(_host, [new AcpiTable(fadt), Firmware.Compile(terms)]);
        system.Events.PowerButtonPressed += () => _presses++;
        system.Events.Start();

        // Real status registers are cleared by writing ones, which this RAM has kept.
        Array.ForEach([0x600UL, 0x700UL, 0x620UL], status => _host.Ports.Set(status, 0, 0));
        return system;
    }
}
