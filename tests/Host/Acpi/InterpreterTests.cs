using AmlDump;
using CosmosKernel.Acpi;
using CosmosKernel.Acpi.Hardware;
using CosmosKernel.Acpi.Objects;
using CosmosKernel.Acpi.Platform;
using CosmosKernel.Acpi.Regions;
using CosmosKernel.Acpi.Tables;

namespace CosmosKernel.Tests.Host.Acpi;

/// <summary>What a method's result does not show: accesses to hardware, locks, and calls to the host.</summary>
public class InterpreterTests
{
    private readonly SimulatedHost _host = new();

    [Theory]
    [InlineData("Field (PORT, AnyAcc, NoLock, Preserve) { , 4, UNIT, 8 }", "10=B5", "11=5A")]
    [InlineData("Field (PORT, WordAcc, NoLock, WriteAsOnes) { , 12, UNIT, 8 }", "10=BFFF", "12=FFFA")]
    [InlineData("Field (PORT, DWordAcc, NoLock, WriteAsZeros) { Offset (5), UNIT, 8 }", "14=0000AB00")]
    [InlineData("Field (PORT, QWordAcc, NoLock, Preserve) { Offset (7), UNIT, 8 }", "10=AB55555555555555")]
    [InlineData("IndexField (REGA, REGB, ByteAcc, NoLock, WriteAsZeros) { Offset (6), , 4, UNIT, 8 }", "10=06", "11=B0", "10=07", "11=0A")]
    [InlineData("BankField (PORT, REGA, 3, ByteAcc, NoLock, Preserve) { Offset (2), UNIT, 4 }", "10=03", "10=03", "12=5B")]
    public void A_store_makes_the_accesses_that_the_field_asks_for(string field, params string[] expected)
    {
        AcpiNamespace space = _host.Load($$"""
            OperationRegion (PORT, SystemIO, 0x10, 8)
            Field (PORT, ByteAcc, NoLock, Preserve) { REGA, 8, REGB, 8 } {{field}}
            Method (MAIN) { UNIT = 0xAB }
            """);
        _host.Ports.Set(0x10, [.. Enumerable.Repeat((byte)0x55, 8)]);
        List<string> writes = _host.Ports.Record();

        space.Evaluate("MAIN");

        Assert.Equal(expected, writes);
    }

    [Fact]
    public void Initialization_runs_in_order_and_passes_over_what_is_absent()
    {
        AcpiNamespace space = _host.Load("""
            Method (_INI) { Debug = "root" }
            Scope (\_SB)
            {
                Device (HERE)
                {
                    OperationRegion (ECOR, EmbeddedControl, 0, 1) OperationRegion (RAM0, SystemMemory, 0, 1)
                    OperationRegion (OWN0, 0x80, 0, 1)
                    Method (_REG, 2) { Debug = Arg0 << 4 | Arg1 }
                    Method (_STA) { Debug = "status"  Return (0xF) }
                    Device (BAD0) { Method (_INI) { Local0 = 0  Local0 /= Local0 } }
                    Device (KID0) { Method (_INI) { Debug = "child" } }
                    Method (_INI) { Debug = "parent" }
                }
                Device (GONE) { Name (_STA, 0)  Method (_INI) { Debug = "absent" }
                    Device (KID0) { Method (_INI) { Debug = "absent child" } } }
                Device (THRU) { Name (_STA, 8)  Method (_INI) { Debug = "functioning" }
                    Device (KID0) { Method (_INI) { Debug = "beyond" } } }
                Device (IDLE) { Method (_STA) { Debug = "needless"  Return (0xF) } }
                Method (_INI) { Debug = "bus" }
            }
            """);
        List<string> trace = [];
        space.DebugOutput = value => trace.Add(value.ToString().Trim('"'));

        space.Initialize();
        space.AddHandler((RegionSpace)0x80, _ => new SimulatedSpace());

        Assert.Equal(["root", "bus", "0x31", "status", "parent", "child", "beyond", "0x801"], trace);
        Assert.Contains(@"\_SB_.HERE.BAD0._INI: division by zero", Assert.Single(_host.Warnings));
    }

    [Fact]
    public void Notifications_arrive_after_the_method_has_ended()
    {
        AcpiNamespace space = _host.Load("""
            Device (DEV0) {} Name (STEP, 1)
            Method (TELL, 1) { Notify (Arg0, 0x80) }
            Method (MAIN) { TELL (DEV0)  BreakPoint  STEP = 2 }
            """);
        List<string> seen = [];
        space.Notified += (node, code) => seen.Add($"{node} {code:X} {space.Evaluate("STEP")}");

        space.Evaluate("MAIN");

        Assert.Equal([@"\DEV0 80 0x2"], seen);
    }

    [Fact]
    public void Another_thread_runs_during_a_sleep_and_finds_the_mutex_taken()
    {
        AcpiNamespace space = _host.Load("""
            Mutex (MTX0, 0)
            Method (HOLD) { Acquire (MTX0, 0xFFFF)  Sleep (5) }
            Method (PEEK) { Return (Acquire (MTX0, 0)) }
            """);
        ulong during = 0;
        _host.Sleeping = () =>
        {
            var other = new Thread(() => during = space.Evaluate("PEEK").Integer);
            other.Start();
            other.Join();
        };

        space.Evaluate("HOLD");

        Assert.Equal((ulong.MaxValue, 0UL), (during, space.Evaluate("PEEK").Integer));
    }

    [Fact]
    public void Threads_take_turns_in_a_method_that_declares_names()
    {
        var host = new SimulatedHost { ClockStep = TimeSpan.Zero, Sleeping = () => Thread.Yield() };
        AcpiNamespace space = host.Load("Name (SUMM, 0) Method (MAIN) { Name (SEEN, 0)  SEEN = SUMM  Sleep (0)  SUMM = SEEN + 1 }");
        space.TimeLimit = TimeSpan.FromDays(1);

        Parallel.For(0, 200, new ParallelOptions { MaxDegreeOfParallelism = 4 }, _ => space.Evaluate("MAIN"));

        Assert.Equal(200UL, space.Evaluate("SUMM").Integer);
    }

    [Fact]
    public void A_locked_field_waits_for_the_firmware_and_tells_it_when_it_is_done()
    {
        const ulong LockWord = 0x2010;
        AcpiNamespace space = _host.Load("""
            OperationRegion (PORT, SystemIO, 0x10, 1)
            Field (PORT, ByteAcc, Lock, Preserve) { UNIT, 8 }
            Method (MAIN) { UNIT = 1 }
            """);
        _host.Memory.Set(0x2000, "FACS"u8);
        space.FirmwareLock = FirmwareLock.Find(_host, new Fadt(new AcpiTable(TableBuilder.Fadt(116, (36, 4, 0x2000), (64, 4, 0x604)))));
        _host.Memory.Set(LockWord, 0b10);
        _host.Sleeping = () => _host.Memory.Set(LockWord, 0);
        _host.Ports.Written = (address, _, _) => _host.Memory.Set(LockWord, (byte)(address == 0x10 ? 0b11 : 0));
        (List<string> memory, List<string> ports) = (_host.Memory.Record(), _host.Ports.Record());

        space.Evaluate("MAIN");

        Assert.Equal(["2010=00000003", "2010=00000002", "2010=00000000"], memory);
        Assert.Equal(["10=01", "604=0004"], ports);
    }

    [Fact]
    public void Unload_and_missing_arguments_are_refused_by_name()
    {
        AcpiNamespace space = _host.Load("Method (MAIN, 1) { Unload (Arg0) }");

        Assert.Equal(@"\MAIN takes 1 argument, not 0", Assert.Throws<AcpiException>(() => space.Evaluate("MAIN")).Message);
        Assert.EndsWith("Unload is obsolete and not supported", Assert.Throws<AcpiException>(() => space.Evaluate("MAIN", 1UL)).Message);
    }

    [Theory]
    [InlineData("12", "0xC")]
    [InlineData("0xfF", "0xFF")]
    [InlineData("Windows 2009", "\"Windows 2009\"")]
    [InlineData("a\\b\"c\u001B", "\"a\\\\b\\\"c\\x1B\"")]
    [InlineData("text:12", "\"12\"")]
    [InlineData("hex:01ff", "Buffer (2) { 01 FF }")]
    public void Typed_arguments_take_their_type_from_their_form(string text, string expected) =>
        Assert.Equal(expected, TypedArgument.Parse(text).ToString());

    [Theory]
    [InlineData("12x")]
    [InlineData("0x")]
    [InlineData("99999999999999999999")]
    [InlineData("hex:1")]
    public void A_malformed_argument_is_refused(string text) => Assert.Throws<FormatException>(() => TypedArgument.Parse(text));

    [Fact]
    public void A_configuration_region_belongs_to_the_function_behind_its_bridges()
    {
        var pci = new SimulatedPci();
        pci.AddBridge(new PciAddress(0x40, 3, 1), secondaryBus: 0x45);
        pci.Add(new PciAddress(0x45, 2, 0))[0x50] = 0x77;
        AcpiNamespace space = new(new SimulatedHost { Pci = pci }, [Firmware.Compile("""
            Device (ROOT)
            {
                Name (_CID, Package () { "other", EisaId ("PNP0A03") })
                Name (_BBN, 0x40)
                Device (BRDG) { Method (_ADR) { Return (0x30001) }  Device (CARD) { Name (_ADR, 0x20000) } }
                Device (GONE) { Name (_ADR, 0x40000)  Device (CARD) { Name (_ADR, 0x20000) } }
                Scope (BRDG.CARD) { OperationRegion (CONF, PCI_Config, 0x50, 4)  Field (CONF, ByteAcc, NoLock, Preserve) { UNIT, 8 } }
                Scope (GONE.CARD) { OperationRegion (CONF, PCI_Config, 0x50, 4)  Field (CONF, ByteAcc, NoLock, Preserve) { UNIT, 8 } }
            }
            """)]);
        space.Load();

        Assert.Equal((0x77UL, 0xFFUL), (space.Evaluate("ROOT.BRDG.CARD.UNIT").Integer, space.Evaluate("ROOT.GONE.CARD.UNIT").Integer));
    }
}
