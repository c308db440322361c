using System.Text.RegularExpressions;
using AmlDump;
using CosmosKernel.Acpi;
using CosmosKernel.Acpi.Tables;

namespace CosmosKernel.Tests.Host.Acpi;

/// <summary>Code whose right answer the installed acpiexec may not give, so that the answer stands here.</summary>
public class CaseTests
{
    private const string Names = """
        Name (NUMB, 5)
        Name (PACK, Package () { 6 })
        OperationRegion (PORT, SystemIO, 0x10, 3)
        Field (PORT, DWordAcc, NoLock, Preserve) { PAST, 8 }
        Method (SET7, 1) { Arg0 = 7 }
        """;

    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "Cases");

    private readonly SimulatedHost _host = new();

    public static TheoryData<string> Files => [.. Directory.GetFiles(Folder).Select(Path.GetFileName)];

    [Theory]
    [MemberData(nameof(Files))]
    public void MAIN_returns_what_the_first_line_expects(string file)
    {
        Firmware.RequireTools();
        string source = File.ReadAllText(Path.Combine(Folder, file));
        string expected = Regex.Match(source, @"^// Expect: int => (\w+)").Groups[1].Value;

        AcpiNamespace space = _host.Load([new AcpiTable(Iasl.CompileFile(source))]);

        Assert.Equal(TypedArgument.Parse(expected).ToString(), space.Evaluate("MAIN").ToString());
    }

    [Theory]
    [InlineData("Return (ToHexString (0xAB))", "\"0xAB\"")]
    [InlineData("Return (ToHexString (0))", "\"0x0\"")]
    [InlineData("Fatal (1, 2, 3)  Return (1)", "error Fatal")]
    [InlineData("Return (Revision)", "0x20260408")]
    [InlineData("Event (EVT0)  Return (Wait (EVT0, 0x10000) & 1)", "0x1")]
    [InlineData("""Return (LoadTable ("a b", "", "", "", "", 0))""", "error BadSignature")]
    [InlineData("""Return (LoadTable ("OEM1", "TOO LONG", "", "", "", 0))""", "error StringLimit")]
    [InlineData("""Local0 = "TOOLONG"  Return (DerefOf (Local0))""", "error BadPath")]
    [InlineData("Name (TABL, Buffer (36) { 0x53, 0x53, 0x44, 0x54, 37 })  Load (TABL, Local0)", "error BufferLimit")]
    public void The_answer_is_that_of_ACPICA_20260408(string body, string expected) => Assert.Equal(expected, Run(body));

    /// <summary>ACPICA allows it too, but the memory that acpiexec simulates ends with the region.</summary>
    [Fact]
    public void An_access_that_begins_inside_a_region_may_end_outside()
    {
        List<string> writes = _host.Ports.Record();

        Run("PAST = 9");

        Assert.Equal(["10=00000009"], writes);
    }

    [Theory]
    [InlineData("NUMB = Index (PACK, 0)  Return (NUMB)", "0x6")]
    [InlineData("Local0 = RefOf (NUMB)  Return (Local0 + 1)", "0x6")]
    [InlineData("Local0 = RefOf (NUMB)  Local1 = RefOf (Local0)  Local1++  Return (NUMB)", "0x6")]
    [InlineData("DerefOf (PACK[0]) = 8  Return (PACK[0])", "0x8")]
    [InlineData("SET7 (RefOf (PACK))  Return (PACK)", "0x7")]
    public void What_ACPICA_refuses_for_a_type_has_a_result(string body, string expected) => Assert.Equal(expected, Run(body));

    [Fact]
    public void The_regions_of_a_table_that_a_method_loads_get_their_REG()
    {
        const string Terms = "External (NUMB, IntObj)  OperationRegion (ECOR, EmbeddedControl, 0, 1)  Method (_REG, 2) { NUMB = Arg0 }";
        _host.Memory.Set(0x5000, Firmware.Compile(Terms, signature: "SSDT").Bytes);

        Assert.Equal("0x3", Run("OperationRegion (TABL, SystemMemory, 0x5000, 0x100)  Load (TABL, Local0)  Return (NUMB)"));
    }

    private string Run(string body)
    {
        AcpiNamespace space = _host.Load($"{Names} Method (MAIN, 0, Serialized) {{ {body} }}");
        return Acpiexec.Evaluate(space, space.Find("MAIN"));
    }
}
