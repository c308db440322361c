using AmlDump;

namespace CosmosKernel.Tests.Booted.Acpi;

public sealed class FaultyFirmwareTests : IDisposable
{
    private const string Faulty = """
        External (\NOPE, DeviceObj)
        Scope (\NOPE) { Name (LOST, 1) }
        Name (_S5, Package () { 7, 7 })
        Name (KEPT, 0x2A)
        Method (SPIN) { While (One) {} }
        Method (SELF) { Return (SELF () + 1) }
        Method (DEEP) { If (One) { While (One) { Return (Concatenate (ToBuffer (Store (DEEP (), Local0)), 1)) } } }
        Method (HUGE) { Return (Buffer (0xFFFFFFFF) {}) }
        Method (WIPE, 0, Serialized) { OperationRegion (HEAP, SystemMemory, 0x4000000, 0x1000)  Field (HEAP, ByteAcc, NoLock, Preserve) { PAGE, 0x8000 }  PAGE = 0 }
        Device (\_SB.SICK) { Name (_HID, "PNP0C0A")  Method (_STA) { Return (SELF ()) } }
        """;

    private readonly Workbench _bench = new();

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void Damaged_tables_are_reported_and_the_rest_works()
    {
        byte[] rubbish = new byte[2000];
        new Random(Seed: 1).NextBytes(rubbish);
        byte[] whole = Iasl.Compile("Device (PART) { Name (_UID, 5)  Name (LOST, 0) }", signature: "SSDT");
        byte[][] tables = [Iasl.Compile(Faulty, signature: "SSDT"), TableBuilder.Table("SSDT", whole.AsSpan(TableBuilder.HeaderLength..^3)), TableBuilder.Table("SSDT", rubbish)];
        using var machine = Machine.Boot(new() { Extra = [.. tables.SelectMany(_bench.Table)] });

        Assert.Equal("0x2A", machine.Run("acpi eval KEPT"));
        Assert.Equal("0x5", machine.Run("acpi eval PART._UID"));
        string log = machine.Run("dmesg");
        Assert.All([@"\\NOPE does not exist", @"\\_S5_ already exists", "the table ends in the middle", "unknown opcode"], fault => Assert.Matches($"acpi: SSDT \"TEST\" at 0x.*{fault}", log));
        Assert.Matches(@"^acpi: SSDT ""TEST"" at 0x[0-9A-F]+, in \\SELF: calls nest deeper than the limit", machine.Run("acpi eval SELF"));
        Assert.Contains("terms nest deeper than the limit", machine.Run("acpi eval DEEP"));
        Assert.Contains("exceeds the limit", machine.Run("acpi eval HUGE"));
        Assert.Contains("0x4000000 is refused", machine.Run("acpi eval WIPE"));
        Assert.Matches(@"SICK +PNP0C0A +faulty +battery .*calls nest deeper", machine.Run("acpi devices"));

        machine.Enter("echo started; acpi eval SPIN");
        machine.WaitFor("started\n");
        machine.Send("\x03");
        Assert.DoesNotContain("time limit", machine.WaitForPrompt());

        machine.Enter("shutdown");
        machine.WaitForPowerOff();
    }

    [Fact]
    public void A_table_that_never_ends_holds_up_neither_the_disks_nor_a_reboot()
    {
        using (var machine = Machine.Boot(new() { Disks = [_bench.Disk], Extra = _bench.Table(Iasl.Compile("While (One) { Sleep (10) }", signature: "SSDT")) }))
        {
            Assert.Equal("", machine.Run("echo kept > /disk0/note.txt"));
            Assert.DoesNotContain("time limit", machine.Run("dmesg"));
            machine.Enter("reboot");
            machine.WaitForReset();
        }

        Assert.Equal("kept", _bench.Read("note.txt"));
    }
}
