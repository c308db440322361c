using AmlDump;
using CosmosKernel.Acpi;
using CosmosKernel.Acpi.Objects;
using CosmosKernel.Acpi.Tables;

namespace CosmosKernel.Tests.Host.Acpi;

/// <summary>Where the tests get their tables from. A test is skipped if its source is missing.</summary>
internal static class Firmware
{
    public static string Corpus => Environment.GetEnvironmentVariable("ACPI_CORPUS") is { Length: > 0 } folder ? folder : null;

    public static string CorpusFolder(string machine)
    {
        Assert.SkipWhen(Corpus is null, "ACPI_CORPUS does not name a folder of machines' tables.");
        return Path.Combine(Corpus, machine);
    }

    public static void RequireTools() => Assert.SkipUnless(Iasl.IsInstalled, "iasl and acpiexec (acpica-tools) are not installed.");

    public static AcpiTable Compile(string terms, int revision = 2, string signature = "DSDT")
    {
        RequireTools();
        return new AcpiTable(Iasl.Compile(terms, revision, signature));
    }

    public static AcpiNamespace Load(this SimulatedHost host, string terms) => host.Load([Compile(terms)]);

    public static AcpiNamespace LoadCode(this SimulatedHost host, params byte[] code) => host.Load([new AcpiTable(TableBuilder.Table("DSDT", code))]);

    public static AmlValue Evaluate(this AcpiNamespace space, string path, params AmlValue[] arguments) => space.Evaluate(space.Find(path), arguments);

    /// <summary>Records each write as "address=value", with two digits of the value for each byte of the access.</summary>
    public static List<string> Record(this SimulatedSpace space)
    {
        List<string> writes = [];
        space.Written += (address, size, value) => writes.Add($"{address:X}={value.ToString($"X{2 * size}")}");
        return writes;
    }

    public static T WithFiles<T>(AcpiTable[] tables, Func<string[], T> use)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("aml");
        try
        {
            string[] files = [.. tables.Select((_, index) => Path.Combine(folder.FullName, $"{index}.dat"))];
            foreach ((string file, AcpiTable table) in files.Zip(tables))
            {
                File.WriteAllBytes(file, table.Bytes);
            }

            return use(files);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
