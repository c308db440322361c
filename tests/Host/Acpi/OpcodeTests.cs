using System.Text.RegularExpressions;
using AmlDump;
using CosmosKernel.Acpi;
using CosmosKernel.Acpi.Aml;
using CosmosKernel.Acpi.Names;
using CosmosKernel.Acpi.Tables;

namespace CosmosKernel.Tests.Host.Acpi;

public partial class OpcodeTests
{
    public static MatrixTheoryData<string, int> Sources => new(Directory.GetFiles(Iasl.SourceFolder).Select(Path.GetFileName), [1, 2]);

    [Theory]
    [MemberData(nameof(Sources))]
    public void Methods_agree_with_acpiexec_at_both_integer_widths(string file, int revision)
    {
        AcpiTable[] tables = [Firmware.Compile(File.ReadAllText(Path.Combine(Iasl.SourceFolder, file)), revision)];
        var host = new SimulatedHost();
        AcpiNamespace space = host.Load(tables);
        NamespaceNode[] cases = [.. space.Root.Children.Where(node => CaseName().IsMatch(node.Name.ToString()))];

        var results = Firmware.WithFiles(tables, files => new Acpiexec(files).Compare(space, cases));

        Assert.NotEmpty(results);
        string[] wrong = [.. results
            .Where(result => result.Ours != result.Theirs || result.Ours == ""
                || Acpiexec.IsFailure(result.Ours) != (result.Path[1] == 'X'))
            .Select(result => $"{result.Path}: {result.Ours} here, {result.Theirs} in acpiexec {WarningAbout(result.Path)}")];
        Assert.True(wrong.Length == 0, string.Join('\n', wrong));

        string WarningAbout(string path) => host.Warnings.Find(line => line.Contains(path, StringComparison.Ordinal));
    }

    [Fact]
    public void The_sources_name_every_operator()
    {
        string sources = string.Concat(Directory.GetFiles(Iasl.SourceFolder).Select(File.ReadAllText));
        Opcode[] withoutKeyword = [Opcode.Byte, Opcode.Word, Opcode.DWord, Opcode.QWord, Opcode.String, Opcode.VarPackage];

        IEnumerable<string> missing = Enum.GetValues<Opcode>().Except(withoutKeyword).Select(opcode => opcode.ToString())
            .Where(name => !name.EndsWith("Prefix", StringComparison.Ordinal))
            .Where(name => !Regex.IsMatch(sources, $@"\b{name}\b", RegexOptions.IgnoreCase));

        // BreakPoint stops acpiexec at its debugger's prompt, and its versions differ on the others. Other tests have them.
        Assert.Equal(["BreakPoint", "Unload", "Fatal"], missing);
    }

    [GeneratedRegex(@"^[TX]\d{3}$")]
    private static partial Regex CaseName();
}
