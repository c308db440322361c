using System.Text;
using AmlDump;
using CosmosKernel.Acpi;
using CosmosKernel.Acpi.Tables;

namespace CosmosKernel.Tests.Host.Acpi;

public class LoadingTests
{
    private const string Externals =
        @"External (\MISS, IntObj) External (\CALL, MethodObj) External (\NOPE, DeviceObj) External (\VOID, OpRegionObj) ";

    private readonly SimulatedHost _host = new();

    [Fact]
    public void Faulty_tables_leave_the_names_that_they_leave_in_ACPICA()
    {
        AcpiTable[] tables =
        [
            Firmware.Compile(Externals + """
                Name (DATA, 1) Name (TWIN, 1) Method (METH) {} Device (DEV0) {} Alias (DEV0, DEV1) Name (BYTS, Buffer (1) {})
                OperationRegion (REG0, SystemMemory, 0, 8) Field (REG0, ByteAcc, NoLock, Preserve) { FLD0, 8, FLD1, 8, FLD2, 8 }
                If (One) { Name (A001, 1)  Local0 = MISS  Name (A002, 1) } Else { Name (A003, 1) }
                If (Zero) { Name (B001, 1) } Else { Local0 = MISS  Name (B002, 1) }
                If (One) { If (MISS == 1) { Name (C001, 1) } Else { Name (C002, 1) }  Name (C003, 1) }
                If (One) { Scope (\NOPE) { Name (D001, 1) }  Local0 = 0  Local1 = 1 / Local0  Name (D002, 1)  CALL ()  Name (D003, 1) }
                While (One) { Store (1, MISS)  Name (E001, 1) }
                OperationRegion (F001, SystemMemory, MISS + 1, 8) Field (F001, ByteAcc, NoLock, Preserve) { F002, 8 }
                Field (VOID, ByteAcc, NoLock, Preserve) { F003, 8 }
                Name (G001, Buffer (MISS) {}) Name (G002, Package (MISS) {}) CreateDWordField (BYTS, DATA, G003)
                Name (\NOPE.H001, 1) Method (\NOPE.H002) { Name (\H003, 1) } Device (\NOPE.H004) { Name (\H005, 1) }
                Method (MAKE) { Name (\I001, 1)  Return (1) }  If (MAKE ()) { Name (I002, 1) }  If (CondRefOf (\LAST)) { Name (I003, 1) }
                """),
            Firmware.Compile(Externals + """
                External (DATA, DeviceObj) External (DEV1, DeviceObj) External (FLD0, FieldUnitObj) External (FLD1, FieldUnitObj)
                If (One) { Name (TWIN, "x")  Method (METH) { Name (\J001, 1) }  Device (DEV0) { Name (J002, 1) }  Name (J003, 1) }
                IndexField (FLD0, FLD1, ByteAcc, NoLock, Preserve) { FLD2, 8, K001, 8 }
                Scope (DATA) { Name (L001, 1) }  Scope (DEV1) { Name (L002, 1) }  Name (DEV1.L003, 1)
                Device (\_SB) { Name (M001, 1) }  Alias (MISS, N001)  Name (LAST, 1)
                If (One) { Return (0) }  Name (O001, 1)
                """, signature: "SSDT"),
        ];

        AssertLoadsAsInAcpiexec(tables);
    }

    [Theory]
    [InlineData(@"Device (DEV0) { Alias (\NOPE.DEEP, ALI0)  Alias (MISS, ALI1) }")]
    [InlineData("Name (PACK, Package () { 1 })  CreateByteField (PACK, 0, BYT0)")]
    [InlineData("OperationRegion (GPO0, GeneralPurposeIo, 0, 1) "
        + "Field (GPO0, ByteAcc, NoLock, Preserve) { PIN0, 1, Connection (MISS), PIN1, 1 }")]
    [InlineData("If (One) { If (Zero) {} Else { Local0 = MISS  Name (INNR, 1) }  Name (MIDL, 1) }")]
    [InlineData("If (Zero) {} ElseIf (MISS) { Name (THEN, 1) } Else { Name (OTHR, 1) }")]
    [InlineData("If (One) { If (Zero) {} } Else { Name (OTHR, 1) }  If (One) { If (MISS) {} } Else { Name (OTH2, 1) }")]
    [InlineData("If (CondRefOf (MISS) && MISS == 1) { Name (THEN, 1) } Else { Name (OTHR, 1) }")]
    [InlineData(@"Alias (\_OSI, ALI0)  Alias (ALI0, ALI1)  Alias (\_SB, ALI2)  Scope (ALI2) { Name (INNR, 1) }")]
    [InlineData("IndexField (MISS, MISS, ByteAcc, NoLock, Preserve) { IDX0, 8 } "
        + "BankField (VOID, MISS, 1, ByteAcc, NoLock, Preserve) { BNK0, 8 }")]
    public void Faulty_source_leaves_the_names_that_it_leaves_in_ACPICA(string terms) =>
        AssertLoadsAsInAcpiexec(Firmware.Compile(Externals + terms + " Name (LAST, 1)"));

    [Theory]
    [InlineData("A0 02 00  08 'MIDL 01  A1 07 08 'OTHR 01")] // A term between If and Else
    [InlineData("A0 02 01  08 'MIDL 01  A1 07 08 'OTHR 01")]
    [InlineData("10 12 '_SB_  5B 82 12 'DEV0  08 'INNR 01  08 'OVER 01  08 'LAST 01")] // A device that is longer than its scope
    [InlineData("08 'PACK 12 05 01 01 01 01  08 'LAST 01")] // More elements than the package declares
    [InlineData("02  08 'MIDL 01  5B FF  08 'LAST 01")] // Unknown opcodes
    [InlineData("5B 82 13 'DEV0  12 04 02 00 01  00 00  08 'INNR 01  0D 41 00  08 'LAST 01")] // Data where a statement belongs
    [InlineData("08 5E 'HIGH 01  08 'LAST 01")] // A name above the root
    public void Code_that_no_compiler_writes_leaves_the_names_that_it_leaves_in_ACPICA(string code)
    {
        Firmware.RequireTools();
        IEnumerable<byte> bytes = code.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .SelectMany(word => word is ['\'', .. string name] ? Encoding.ASCII.GetBytes(name) : Convert.FromHexString(word));

        AssertLoadsAsInAcpiexec(new AcpiTable(TableBuilder.Table("DSDT", [.. bytes])));
    }

    [Fact]
    public void A_table_that_is_listed_twice_runs_once()
    {
        AcpiTable twice = Firmware.Compile("External (RUNS, IntObj)  RUNS++", signature: "SSDT");

        AcpiNamespace space = _host.Load([Firmware.Compile("Name (RUNS, 0)"), twice, twice]);

        Assert.Equal(1UL, space.Evaluate("RUNS").Integer);
        Assert.Equal(["SSDT \"TEST\" is already loaded"], _host.Warnings);
    }

    /// <summary>ACPICA stays in the device after the first, and discards the table after the second.</summary>
    [Theory]
    [InlineData("Device (DEV0) { Local0 = MISS }", @"\DEV0 Device")]
    [InlineData("Method (FAIL) { Return (MISS) }  FAIL ()", @"\FAIL Method")]
    public void An_error_costs_nothing_that_follows_it(string terms, string declared) =>
        Assert.Equal([declared, @"\LAST Integer"], MachineFolder.ListNamespace(_host.Load(Externals + terms + " Name (LAST, 1)")));

    [Fact]
    public void A_predicate_that_fails_skips_both_branches()
    {
        AcpiNamespace space = _host.Load("Local0 = 0  If (1 / Local0) { Name (THEN, 1) } Else { Name (OTHR, 1) }  Name (NEXT, 1)");

        Assert.Equal([@"\NEXT Integer"], MachineFolder.ListNamespace(space));
        Assert.Equal(["DSDT at 0x28: division by zero"], _host.Warnings);
    }

    [Fact]
    public void The_DSDT_sets_the_width_of_integers_and_packages_may_refer_to_later_tables()
    {
        AcpiTable first = Firmware.Compile("External (LATE, IntObj) Name (PACK, Package () { LATE })", revision: 1);

        AcpiNamespace space = _host.Load([Firmware.Compile("Name (LATE, Ones)", revision: 2, "SSDT"), first]);

        Assert.Equal("Package (1) { 0xFFFFFFFF }", space.Evaluate("PACK").ToString());
    }

    [Fact]
    public void A_second_field_of_a_name_replaces_the_first()
    {
        static string Region(int port) =>
            $"OperationRegion (REG{port}, SystemIO, {port}, 1) Field (REG{port}, ByteAcc, NoLock, Preserve) {{ TWIN, 8 }}";
        _host.Ports.Set(1, 11, 22);

        AcpiNamespace space = _host.Load([Firmware.Compile(Region(1)), Firmware.Compile(Region(2), signature: "SSDT")]);

        Assert.Equal(22UL, space.Evaluate("TWIN").Integer);
    }

    [Fact]
    public void A_field_without_its_region_says_so_when_it_is_used()
    {
        AcpiNamespace space = _host.Load(Externals + "Field (VOID, ByteAcc, NoLock, Preserve) { FLD0, 8 }");

        Assert.Contains("VOID does not exist", Assert.Throws<AcpiException>(() => space.Evaluate("FLD0")).Message);
    }

    [Fact]
    public void Load_reads_a_table_from_memory_as_often_as_it_is_asked()
    {
        _host.Memory.Set(0x5000, Firmware.Compile("Name (MORE, 7)", signature: "SSDT").Bytes);
        AcpiNamespace space = _host.Load("""
            OperationRegion (TABL, SystemMemory, 0x5000, 0x100)
            Method (PULL) { Load (TABL, Local0)  Return (Local0) }
            """);

        Assert.Equal((ulong.MaxValue, 7UL), (space.Evaluate("PULL").Integer, space.Evaluate("MORE").Integer));
        Assert.Equal(ulong.MaxValue, space.Evaluate("PULL").Integer);
        Assert.EndsWith(@"\MORE already exists", Assert.Single(_host.Warnings));
    }

    [Fact]
    public void LoadTable_puts_a_listed_table_in_a_scope_and_sets_its_parameter()
    {
        AcpiTable main = Firmware.Compile("""Method (PULL) { Return (LoadTable ("OEM1", "COSMOS", "TEST", "\\_SB", "PARM", 9)) }""");
        AcpiNamespace space = _host.Load([main, Firmware.Compile("Name (PARM, 0)", signature: "OEM1")]);
        Assert.Null(space.Find(@"\_SB.PARM"));

        Assert.Equal((ulong.MaxValue, 9UL), (space.Evaluate("PULL").Integer, space.Evaluate(@"\_SB.PARM").Integer));
    }

    private void AssertLoadsAsInAcpiexec(params AcpiTable[] tables)
    {
        string[] expected = Firmware.WithFiles(tables, files => new Acpiexec(files).ListNamespace().ToArray());

        Assert.NotEmpty(expected);
        Assert.Equal(expected, MachineFolder.ListNamespace(_host.Load(tables)));
    }
}
