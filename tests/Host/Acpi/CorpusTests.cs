using AmlDump;
using CosmosKernel.Acpi;
using CosmosKernel.Acpi.Devices;
using CosmosKernel.Acpi.Names;
using CosmosKernel.Acpi.Resources;
using CosmosKernel.Acpi.Tables;

namespace CosmosKernel.Tests.Host.Acpi;

/// <summary>Real machines' tables, against the answers that ACPICA gives.</summary>
public class CorpusTests
{
    private static readonly string[] QuickToCompare = ["virtualbox", "dell-poweredge-r820", "google-caroline", "gigabyte-p35-ds4", "microsoft-surface-laptop-3"];

    public static TheoryData<string> Machines => Firmware.Corpus is null ? ["(no corpus)"] : [.. Directory.GetDirectories(Firmware.Corpus).Select(Path.GetFileName)];

    [Theory]
    [MemberData(nameof(Machines))]
    public void The_namespace_and_its_values_are_those_of_ACPICA(string machine)
    {
        string folder = Firmware.CorpusFolder(machine);
        var host = new SimulatedHost();

        AcpiNamespace space = host.Load(MachineFolder.Read(folder, host));

        Assert.Equal(File.ReadAllLines(Path.Combine(folder, "namespace.txt")), MachineFolder.ListNamespace(space));
        Assert.Equal(File.ReadAllLines(Path.Combine(folder, "values.txt")), MachineFolder.ListValues(space));
        Assert.Equal(File.Exists(Path.Combine(folder, "errors.txt")), host.Warnings.Count > 0);
    }

    /// <summary>acpiexec pauses after each command, so the machines run side by side. ACPI_COMPARE=all adds those that take it long.</summary>
    [Fact]
    public async Task Every_STA_CRS_and_PRT_gives_what_it_gives_in_acpiexec()
    {
        Firmware.RequireTools();
        string[] folders = Environment.GetEnvironmentVariable("ACPI_COMPARE") == "all"
            ? Directory.GetDirectories(Firmware.CorpusFolder(""))
            : [.. QuickToCompare.Select(Firmware.CorpusFolder).Where(Directory.Exists)];

        string[][] differences = await Task.WhenAll(folders.Select(folder => Task.Factory.StartNew(
            () => Differences(folder), TestContext.Current.CancellationToken, TaskCreationOptions.LongRunning, TaskScheduler.Default)));

        Assert.NotEmpty(folders);
        Assert.Empty(differences.SelectMany(lines => lines));
    }

    [Theory]
    [MemberData(nameof(Machines))]
    public void The_system_comes_up_and_understands_the_tables_and_resources(string machine)
    {
        var host = new SimulatedHost { ClockStep = TimeSpan.FromSeconds(1) };
        List<AcpiTable> tables = MachineFolder.Read(Firmware.CorpusFolder(machine), host);

        var system = new AcpiSystem(host, tables);
        system.Events.Start();

        Assert.Contains(system.Router.RootBridges, root => root.Bus == 0);
        Assert.Contains(new Madt(tables.Single(table => table.Signature == "APIC")).Processors, processor => processor.IsEnabled);
        AcpiNamespace space = system.Namespace;
        List<Resource> resources = [];
        foreach (NamespaceNode device in space.Descendants(space.Root).Where(node => node.IsDevice()))
        {
            space.Attempt(() => resources.AddRange(space.ResourcesOf(device)));
        }

        Assert.Contains(resources, resource => resource is RangeResource { Kind: RangeKind.Buses });
        Assert.DoesNotContain(host.Warnings, warning => warning.Contains("resource descriptor", StringComparison.Ordinal));
    }

    private static string[] Differences(string folder)
    {
        var host = new SimulatedHost();
        AcpiNamespace space = host.Load(MachineFolder.Read(folder, host));
        var results = new Acpiexec(MachineFolder.CodeFiles(folder)).Compare(space, MachineFolder.ConfigurationObjects(space));
        Assert.Contains(results, result => result.Path.EndsWith("_PRT", StringComparison.Ordinal) && result.Ours.StartsWith("package", StringComparison.Ordinal));
        return [.. results.Where(result => result.Ours != result.Theirs).Select(result => $"{Path.GetFileName(folder)} {result}")];
    }
}
