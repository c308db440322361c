using System.ComponentModel;
using System.Text.RegularExpressions;
using AmlDump;
using CosmosKernel.Acpi;
using CosmosKernel.Acpi.Names;
using CosmosKernel.Acpi.Objects;

const string Usage = """
    Loads the ACPI tables in a folder (dsdt.dat, ssdt1.dat, ...) on a simulated machine.
      AmlDump FOLDER                            lists every object and its type
      AmlDump FOLDER --values                   lists \_S5 and each constant _HID, _ADR and _UID
      AmlDump FOLDER --eval PATH [ARGUMENT...]  prints an object's value, or a method's result; PATH[0] is an element
      AmlDump FOLDER --compare [all]            checks the names and each _STA, _CRS and _PRT against acpiexec;
                                                with "all", each method that takes no arguments
    After FOLDER, --fill NUMBER starts every byte of the machine's regions with that value in place of zero.
    """;

byte fill = 0;
if (args is [_, "--fill", string number, ..] && byte.TryParse(number, out fill))
{
    args = [args[0], .. args[3..]];
}

if (args is not ([not ['-', ..]] or [_, "--values" or "--compare"] or [_, "--compare", "all"] or [_, "--eval", _, ..]))
{
    Console.Error.WriteLine(Usage);
    return 2;
}

var host = new SimulatedHost(fill);
using var output = new StreamWriter(Console.OpenStandardOutput()) { NewLine = "\n" };
try
{
    AcpiNamespace space = host.Load(MachineFolder.Read(args[0], host));
    if (space.LoadedTables.Count == 0)
    {
        throw new AcpiException($"{args[0]} holds no DSDT or SSDT");
    }

    switch (args[1..])
    {
        case ["--compare", .. string[] all]:
            return Compare(space, all is [] ? MachineFolder.ConfigurationObjects(space) : MachineFolder.SimpleMethods(space));
        case ["--eval", string path, .. string[] arguments]:
            output.WriteLine(Evaluate(space, path, arguments).ToString());
            return 0;
        default:
            (args.Length == 1 ? MachineFolder.ListNamespace(space) : MachineFolder.ListValues(space)).ToList().ForEach(output.WriteLine);
            return 0;
    }
}
catch (Exception error) when (error is AcpiException or FormatException or IOException
    or UnauthorizedAccessException or InvalidDataException or Win32Exception or TimeoutException)
{
    host.Warnings.ForEach(Warn);
    host.Warnings.Clear();
    Console.Error.WriteLine($"error: {error.Message}");
    return 1;
}
finally
{
    host.Warnings.ForEach(Warn);
}

static void Warn(string message) => Console.Error.WriteLine($"warning: {message}");

static AmlValue Evaluate(AcpiNamespace space, string path, string[] arguments)
{
    if (Regex.Match(path, @"^(?<package>.+)\[(?<index>[0-9]{1,9})\]$") is { Success: true } element)
    {
        int index = int.Parse(element.Groups["index"].Value);
        return Evaluate(space, element.Groups["package"].Value, arguments).Object is AmlPackage package && index < package.Count
            ? package[index]
            : throw new AcpiException($"{path} does not exist");
    }

    NamespaceNode node = space.Find(path) ?? throw new AcpiException($"{path} does not exist");
    return space.Evaluate(node, [.. arguments.Select(TypedArgument.Parse)]);
}

int Compare(AcpiNamespace space, NamespaceNode[] nodes)
{
    var acpiexec = new Acpiexec(MachineFolder.CodeFiles(args[0])) { Fill = fill };
    string[] ours = [.. MachineFolder.ListNamespace(space)], theirs = [.. acpiexec.ListNamespace()];
    List<string> names =
    [
        .. ours.Except(theirs).Select(line => $"only here: {line}"),
        .. theirs.Except(ours).Select(line => $"only in acpiexec: {line}"),
    ];
    names.ForEach(output.WriteLine);

    var results = acpiexec.Compare(space, nodes);
    var differences = results.FindAll(result => result.Ours != result.Theirs);
    differences.ForEach(result => output.WriteLine($"{result.Path}\n  here:     {result.Ours}\n  acpiexec: {result.Theirs}"));
    int failures = results.Count(result => result.Ours == result.Theirs && Acpiexec.IsFailure(result.Ours));
    int agreements = results.Count - differences.Count;
    output.WriteLine($"{names.Count} names differ; {agreements} of {results.Count} results agree, {failures} of them by failing");
    return names.Count + differences.Count == 0 ? 0 : 1;
}
