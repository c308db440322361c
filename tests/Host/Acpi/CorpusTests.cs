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
}
