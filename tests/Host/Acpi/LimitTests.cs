using AmlDump;
using CosmosKernel.Acpi;
using CosmosKernel.Acpi.Tables;
using CsCheck;

namespace CosmosKernel.Tests.Host.Acpi;

/// <summary>Firmware that is damaged or runs away.</summary>
public class LimitTests
{
    // A quarter less than a kernel thread has.
    private const int StackSize = 768 * 1024;

    private readonly SimulatedHost _host = new() { ClockStep = TimeSpan.FromMilliseconds(100) };

    [Theory]
    [InlineData("While (One) {}", "time limit")]
    [InlineData("While (One) { Sleep (1000) }", "time limit")]
    [InlineData("Event (NEVR)  Wait (NEVR, 0xFFFF)", "time limit")]
    [InlineData("Method (FORK, 1) { If (Arg0) { FORK (Arg0 - 1)  FORK (Arg0 - 1) } }  FORK (100)", "time limit")]
    [InlineData("Method (SELF) { SELF () }  SELF ()", "calls nest deeper than the limit of 256")]
    [InlineData("Method (SELF) { If (One) { While (One) { Return (1 + Store (SELF (), Local0)) } } }  SELF ()", "terms nest deeper")]
    [InlineData("Local0 = Buffer (0x100001) {}", "exceeds the limit of 1048576")]
    [InlineData("Local0 = \"x\"  While (One) { Concatenate (Local0, Local0, Local0) }", "limit")]
    [InlineData("Local0 = Package (0x10001) {}", "exceeds the limit of 65536")]
    [InlineData("Local0 = Package (1) {}  While (One) { Local0[0] = Local0 }", "packages nest deeper than the limit of 256")]
    [InlineData("Local0 = RefOf (Local0)  Return (Local0 + 1)", "references is longer than the limit of 256")]
    [InlineData("Local0 = RefOf (Local0)  Local0++", "references is longer than the limit of 256")]
    public void A_runaway_method_fails_with_its_place_and_cause(string body, string cause)
    {
        AcpiNamespace space = _host.Load($"Method (MAIN, 0, Serialized) {{ {body} }}  Method (FINE) {{ Return (1) }}");

        Exception error = OnSmallStack(() => space.Evaluate("MAIN"));

        Assert.Matches($@"^DSDT at 0x[0-9A-F]+, in \\MAIN\S*: .*{cause}", Assert.IsType<AcpiException>(error).Message);
        Assert.Empty(space.Find("MAIN").Children);
        Assert.Equal(1UL, space.Evaluate("FINE").Integer);
    }

    [Fact]
    public void Allocation_is_limited_even_when_time_stands_still()
    {
        AcpiNamespace space = new SimulatedHost { ClockStep = TimeSpan.Zero }
            .Load("Method (MAIN) { While (One) { Local0 = Buffer (0x10000) {} } }");

        Assert.Contains("more than the limit of 256 MB", Assert.Throws<AcpiException>(() => space.Evaluate("MAIN")).Message);
    }

    [Theory]
    [InlineData(0x92)] // LNot
    [InlineData(0x83)] // DerefOf
    [InlineData(0x87)] // SizeOf
    [InlineData(0x71)] // RefOf
    [InlineData(0x73)] // Concatenate
    [InlineData(0x89)] // Match
    [InlineData(0x88)] // Index
    [InlineData(0x75)] // Increment
    [InlineData(0x70)] // Store
    [InlineData(0x72)] // Add
    [InlineData(0x93)] // LEqual
    [InlineData(0x9E)] // Mid
    [InlineData(0x78)] // Divide
    public void Operators_nested_without_end_do_not_overflow_the_stack(byte opcode)
    {
        Assert.Null(OnSmallStack(() => _host.LoadCode([.. Enumerable.Repeat(opcode, 3000)])));

        Assert.Contains("terms nest deeper", _host.Warnings[0]);
    }

    [Theory]
    [InlineData("A0", "01")] // If (One)
    [InlineData("A2", "01")] // While (One)
    [InlineData("10", "5C00")] // Scope (\)
    [InlineData("12", "01")] // Package (1)
    [InlineData("11", "")] // Buffer
    public void Blocks_nested_without_end_do_not_overflow_the_stack(string opcode, string operand)
    {
        byte[] code = [];
        for (int level = 0; level < 1100; level++)
        {
            int length = 3 + (operand.Length / 2) + code.Length;
            byte[] encoded = [(byte)(0x80 | (length & 0xF)), (byte)(length >> 4), (byte)(length >> 12)];
            code = [.. Convert.FromHexString(opcode), .. encoded, .. Convert.FromHexString(operand), .. code];
        }

        Assert.Null(OnSmallStack(() => _host.LoadCode(code)));

        Assert.Contains("terms nest deeper", _host.Warnings[0]);
    }

    [Fact]
    public void Fields_built_on_fields_do_not_overflow_the_stack()
    {
        string chain = string.Concat(Enumerable.Range(0, 1100)
            .Select(index => $"IndexField (F000, F{index:X3}, ByteAcc, NoLock, Preserve) {{ F{index + 1:X3}, 8 }}\n"));
        AcpiNamespace space = _host.Load($$"""
            OperationRegion (PORT, SystemIO, 0, 1)
            Field (PORT, ByteAcc, NoLock, Preserve) { F000, 8 } {{chain}}
            """);

        Assert.Contains("terms nest deeper", OnSmallStack(() => space.Evaluate($"F{1100:X3}")).Message);
    }

    [Fact]
    public void A_table_goes_on_after_an_endless_loop_but_not_after_many()
    {
        AcpiNamespace space = _host.Load("While (One) { While (One) {} }  Name (KEPT, 1)  While (One) {}  While (One) {}  Name (LOST, 1)");

        Assert.Equal([@"\KEPT Integer"], MachineFolder.ListNamespace(space));
        Assert.EndsWith("the rest of the table is skipped", _host.Warnings[^1]);
    }

    [Fact]
    public void A_table_that_loads_itself_without_end_is_given_up()
    {
        const string Again = """LoadTable ("DSDT", "", "", "", "", 0) """;

        Assert.Null(OnSmallStack(() => _host.Load(Again + Again)));

        Assert.Contains("terms nest deeper", _host.Warnings[0]);
    }

    [Fact]
    public void A_truncated_table_keeps_what_is_whole()
    {
        var table = new AcpiTable(Firmware.Compile("Name (KEPT, 1) Device (PART) { Name (_UID, 0)  Name (LOST, 0) }").Bytes[..^3]);

        table.Verify(_host);

        Assert.Equal([@"\KEPT Integer", @"\PART Device", @"\PART._UID Integer"], MachineFolder.ListNamespace(_host.Load([table])));
        Assert.Equal(
            [
                "DSDT is truncated: it has 61 of 64 bytes",
                "DSDT at 0x2B: a block runs past the end of the table",
                "DSDT at 0x39: the table ends in the middle of a term",
            ],
            _host.Warnings);
    }

    [Fact]
    public void A_cancelled_method_stops_and_leaves_nothing_behind()
    {
        AcpiNamespace space = _host.Load("""
            Mutex (MTX0, 0)
            Method (SPIN) { Name (TEMP, 0)  Acquire (MTX0, 0xFFFF)  While (One) { Sleep (1) } }
            Method (PEEK) { Return (Acquire (MTX0, 0)) }
            """);
        using var interruption = new CancellationTokenSource();
        _host.Sleeping = interruption.Cancel;

        Assert.Throws<OperationCanceledException>(() => space.Evaluate(space.Find("SPIN"), [], interruption.Token));

        Assert.Empty(space.Find("SPIN").Children);
        Assert.Equal(0UL, space.Evaluate("PEEK").Integer);
    }

    [Fact]
    public void Damaged_code_raises_no_exception_but_the_librarys_own()
    {
        IEnumerable<string> sources = Directory.GetFiles(Iasl.SourceFolder).Order().Select(File.ReadAllText);
        byte[][] seeds = [.. sources.Select(source => Firmware.Compile(source).Bytes[AcpiTable.HeaderLength..])];

        Damage(seeds).SampleSeeded(code => Assert.Null(Record.Exception(() => Exerciser.RunCode(code))), count: 150);
    }

    [Fact]
    public void Damaged_tables_raise_no_exception_but_the_librarys_own() =>
        Damage([Exerciser.SampleMemory()])
            .SampleSeeded(memory => Assert.Null(Record.Exception(() => Exerciser.RunMemory(memory))), count: 60);

    private static Gen<byte[]> Damage(byte[][] seeds)
    {
        Gen<(int Offset, byte Value)[]> changes = Gen.Select(Gen.Int[0, 9999], Gen.Byte).Array[1, 20];
        return Gen.Select(Gen.Int[0, seeds.Length - 1], changes, Gen.Int[0, 9999], (seed, chosen, length) =>
        {
            byte[] bytes = [.. seeds[seed]];
            Array.ForEach(chosen, change => bytes[change.Offset % bytes.Length] = change.Value);
            return bytes[..Math.Min(length, bytes.Length)];
        });
    }

    private static Exception OnSmallStack(Func<object> action)
    {
        Exception error = null;
        var thread = new Thread(() => error = Record.Exception(action), StackSize);
        thread.Start();
        thread.Join();
        return error;
    }
}
