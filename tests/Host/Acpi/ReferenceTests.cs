using AmlDump;
using CosmosKernel.Acpi;
using CosmosKernel.Acpi.Names;
using CosmosKernel.Acpi.Tables;

namespace CosmosKernel.Tests.Host.Acpi;

/// <summary>
/// Every kind of reference in every operator, against acpiexec. Its results and its errors are ours. Only where it refuses a
/// reference for its type may we go on, and then as if the object itself stood there.
/// </summary>
public class ReferenceTests
{
    private const string Number = "2";
    private const string Text = "\"12\"";
    private const string Bytes = "Buffer () { 0x79, 0 }";
    private const string List = "Package () { 1, 2 }";

    private const string Helpers = """
        OperationRegion (RAM0, SystemMemory, 0x1000, 8)
        Field (RAM0, ByteAcc, NoLock, Preserve) { FLD0, 8 }
        Method (SAME, 1) { Return (Arg0) }
        Method (ELEM, 1) { Return (Arg0[0]) }
        Method (KIND, 1) { Return (ObjectType (Arg0)) }
        """;

    // Each case has OBJ0, the package BOX0 and Local5, which all start with its value. Arg0 is what Passed gives.
    private static readonly Kind[] Kinds =
    [
        new("OBJ0"),
        new("RefOf (OBJ0)"),
        new("DerefOf (RefOf (OBJ0))"),
        new("SAME (RefOf (OBJ0))"),
        new("Local0", "Local0 = RefOf (OBJ0)"),
        new("DerefOf (Local0)", "Local0 = RefOf (OBJ0)"),
        new("Local1", "Local0 = RefOf (OBJ0)  Local1 = RefOf (Local0)"),
        new("DerefOf (Local1)", "Local0 = RefOf (OBJ0)  Local1 = RefOf (Local0)"),
        new("DerefOf (Local0)", "Local0 = \"OBJ0\""),
        new("HOLD", "Name (HOLD, 0)  CopyObject (RefOf (OBJ0), HOLD)"),
        new("DerefOf (Local0[0])", "Local0 = Package (1) {}  Local0[0] = RefOf (OBJ0)"),
        new("Arg0", Passed: "RefOf (OBJ0)"),
        new("DerefOf (Arg0)", Passed: "RefOf (OBJ0)"),
        new("Local0", "Local0 = RefOf (Local5)", Seen: "Local5"),
        new("DerefOf (Local0)", "Local0 = RefOf (Local5)", Seen: "Local5"),
        new("Index (BOX0, 0)", Seen: "DerefOf (BOX0[0])"),
        new("DerefOf (Index (BOX0, 0))", Seen: "DerefOf (BOX0[0])"),
        new("ELEM (BOX0)", Seen: "DerefOf (BOX0[0])"),
        new("Local0", "Local0 = Index (BOX0, 0)", Seen: "DerefOf (BOX0[0])"),
        new("DerefOf (Local1)", "Local0 = Index (BOX0, 0)  Local1 = RefOf (Local0)", Seen: "DerefOf (BOX0[0])"),
        new("Arg0", Passed: "Index (BOX0, 0)", Seen: "DerefOf (BOX0[0])"),
        new("Index (Local1, 0)", "Local1 = Buffer () { 2 }", Seen: "DerefOf (Local1[0])", IsByte: true),
        new("Local0", "Local1 = \"x\"  Local1[0] = 2  Local0 = Index (Local1, 0)", Seen: "DerefOf (Local1[0])", IsByte: true),
        new("Local0", "FLD0 = 2  Local0 = RefOf (FLD0)", Seen: "FLD0", IsByte: true),
        new("DerefOf (Local0)", "FLD0 = 2  Local0 = RefOf (FLD0)", Seen: "FLD0", IsByte: true),
    ];

    // @ is where the reference goes. The result goes to Local7.
    private static readonly (string Code, string Value)[] Uses =
    [
        ("Local7 = Subtract (@, 1)", Number),
        ("Local7 = ShiftLeft (1, @)", Number),
        ("Local7 = Divide (7, @)", Number),
        ("Local7 = Not (@)", Number),
        ("Local7 = ToBCD (@)", Number),
        ("Local7 = LNot (@)", Number),
        ("Local7 = LEqual (@, 2)", Number),
        ("Local7 = LLess (\"1\", @)", Text),
        ("If (@) { Local7 = 1 }", Number),
        ("Local7 = Buffer (@) {}", Number),
        ("Local7 = ToInteger (@)", Text),
        ("Local7 = ToString (@)", Bytes),
        ("Local7 = Mid (@, 1, 1)", Text),
        ("Local7 = Concatenate (\"a\", @)", Text),
        ("Local7 = ConcatenateResTemplate (@, Buffer (0) {})", Bytes),
        ("Local7 = Match (@, MEQ, 2, MTR, 0, 0)", List),
        ("Local7 = Match (Package () { 1, 2 }, MEQ, @, MTR, 0, 0)", Number),
        ("Local7 = DerefOf (Index (Package () { 4, 5, 6 }, @))", Number),
        ("Store (9, Index (@, 1))", List),
        ("CreateByteField (@, 1, PART)  PART = 9", Bytes),
        ("Local7 = SizeOf (@)", Text),
        ("Local7 = ObjectType (@)", Number),
        ("Local7 = KIND (@)", Number),
        ("Store (@, Local6)  Local7 = ObjectType (Local6)", Number),
        ("Name (COPY, 0)  Store (@, COPY)  Local7 = COPY", Number),
        ("Name (COPY, 0)  CopyObject (@, COPY)  Local7 = ObjectType (COPY)", Text),
        ("Local7 = Store (9, @)", Number),
        ("Local7 = Store (Package () { 9 }, @)", List),
        ("Local7 = Add (4, 5, @)", Number),
        ("Local7 = Divide (9, 5, @)", Number),
        ("Local7 = ToInteger (\"9\", @)", Number),
        ("Local7 = Concatenate (\"a\", \"b\", @)", Text),
        ("Local7 = Increment (@)", Number),
        ("Local7 = Decrement (@)", Number),
    ];

    [Fact]
    public void Each_kind_of_reference_does_in_each_operator_what_it_does_in_acpiexec()
    {
        Case[] cases =
        [
            .. from use in Uses
               from kind in Kinds
               where use.Value == Number || !kind.IsByte
               let item = new Case(use.Code, use.Value, kind)
               where item.IsInGrammar
               select item,
        ];
        AcpiTable[] tables = [Firmware.Compile(Helpers + string.Concat(cases.Select((item, index) => item.Source(index))))];
        AcpiNamespace space = new SimulatedHost().Load(tables);
        NamespaceNode[] methods = [.. cases.Select((_, index) => space.Find($"C{index:X3}.MAIN"))];

        var results = Firmware.WithFiles(tables, files => new Acpiexec(files).Compare(space, methods));

        var wrong = new List<string>();
        string direct = null;
        foreach ((Case item, (_, string ours, string theirs)) in cases.Zip(results))
        {
            direct = item.Kind == Kinds[0] ? theirs : direct;
            bool isRefused = theirs == $"{Acpiexec.Failure} {AmlError.OperandType}";
            if (Acpiexec.IsFailure(direct) || (ours != theirs && !(isRefused && ours == direct)))
            {
                wrong.Add($"{item.Kind.Setup} {item.Kind.Passed} | {item.Statement}: {ours} here, {theirs} in acpiexec");
            }
        }

        Assert.True(wrong.Count == 0, string.Join('\n', wrong));
    }

    [Theory]
    [InlineData("Local0 = RefOf (@)", "Local0")]
    [InlineData("Local0 = RefOf (@)  Local1 = RefOf (Local0)", "Local1")]
    [InlineData("Local0 = RefOf (@)", "DerefOf (Local0)")]
    [InlineData("Local0 = @", "Local0")]
    [InlineData("Local0 = Package () { @ }", "DerefOf (Local0[0])")]
    [InlineData("Local0 = Package () { @ }", "Local0[0]")]
    [InlineData("", "SAME (@)")]
    public void Devices_mutexes_and_events_are_reached_through_references(string setup, string operand)
    {
        string Use(string name, string code) => $"{setup}  {code.Replace("#", operand)}\n".Replace("@", name);
        AcpiNamespace space = new SimulatedHost().Load($$"""
            {{Helpers}}  Device (DEV0) {}  Mutex (MTX0, 0)  Event (EVT0)
            Method (MAIN)
            {
                {{Use("DEV0", "Notify (#, 0x80)")}}
                {{Use("MTX0", "Acquire (#, 0)  Release (MTX0)  Acquire (MTX0, 0)  Release (#)")}}
                {{Use("EVT0", "Signal (#)  Local7 = Wait (#, 0) & 1  Signal (EVT0)  Reset (#)")}}
                Return (Local7 | Wait (EVT0, 0) & 2)
            }
            """);
        List<string> notified = [];
        space.Notified += (node, _) => notified.Add(node.ToString());

        Assert.Equal(2UL, space.Evaluate("MAIN").Integer);
        Assert.Equal([@"\DEV0"], notified);
    }

    private sealed record Kind(string Operand, string Setup = "", string Passed = "0", string Seen = "OBJ0", bool IsByte = false);

    private sealed record Case(string Code, string Value, Kind Kind)
    {
        public string Statement => Code.Replace("@", Kind.Operand);

        public bool IsInGrammar => !Statement.Contains("ObjectType (SAME") && !Statement.Contains("ObjectType (ELEM");

        public string Source(int index) => $$"""
            Device (C{{index:X3}})
            {
                Name (OBJ0, {{Value}})
                Name (BOX0, Package () { {{Value}} })
                Method (BODY, 1, Serialized)
                {
                    Local5 = {{Value}}
                    Local7 = 0
                    {{Kind.Setup}}
                    {{Statement}}
                    Local4 = Package (2) {}
                    Local4[0] = Local7
                    Local4[1] = {{Kind.Seen}}
                    Return (Local4)
                }
                Method (MAIN) { Return (BODY ({{Kind.Passed}})) }
            }

            """;
    }
}
