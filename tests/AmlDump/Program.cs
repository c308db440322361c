using System.ComponentModel;
using AmlDump;
using CosmosKernel.Acpi;
using CosmosKernel.Acpi.Names;

const string Usage = """
    Loads the ACPI tables in a folder (dsdt.dat, ssdt1.dat, ...) on a simulated machine.
      AmlDump FOLDER                         lists every object and its type
      AmlDump FOLDER --values                lists \_S5 and each constant _HID, _ADR and _UID
      AmlDump FOLDER --eval PATH [ARGUMENT]  prints an object's value, or a method's result
      AmlDump FOLDER --compare               checks every _STA, _CRS and _PRT against acpiexec
    """;

if (args is not ([not ['-', ..]] or [_, "--values" or "--compare"] or [_, "--eval", _, ..]))
{
    Console.Error.WriteLine(Usage);
    return 2;
}

var host = new SimulatedHost();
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
        case ["--compare"]:
            return Compare(space);
        case ["--eval", string path, .. string[] arguments]:
            NamespaceNode node = space.Find(path) ?? throw new AcpiException($"{path} does not exist");
            output.WriteLine(space.Evaluate(node, [.. arguments.Select(TypedArgument.Parse)]).ToString());
            return 0;
        default:
            (args.Length == 1 ? MachineFolder.ListNamespace(space) : MachineFolder.ListValues(space)).ToList().ForEach(output.WriteLine);
            return 0;
    }
}
catch (Exception error) when (error is AcpiException or FormatException or IOException or UnauthorizedAccessException or InvalidDataException or Win32Exception)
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

int Compare(AcpiNamespace space)
{
    IEnumerable<string> files = space.LoadedTables.Select(table => Path.Combine(args[0], table.Name));
    var results = Acpiexec.Compare(space, files, MachineFolder.ConfigurationObjects(space));
    var differences = results.FindAll(result => result.Ours != result.Theirs);
    differences.ForEach(result => output.WriteLine($"{result.Path}\n  here:     {result.Ours}\n  acpiexec: {result.Theirs}"));
    int failures = results.Count(result => result is (_, Acpiexec.Failure, Acpiexec.Failure));
    output.WriteLine($"{results.Count - differences.Count} of {results.Count} agree, {failures} of them by failing");
    return differences.Count == 0 ? 0 : 1;
}
