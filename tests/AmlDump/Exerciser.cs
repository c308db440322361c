using CosmosKernel.Acpi;
using CosmosKernel.Acpi.Devices;
using CosmosKernel.Acpi.Hardware;
using CosmosKernel.Acpi.Names;
using CosmosKernel.Acpi.Objects;
using CosmosKernel.Acpi.Platform;
using CosmosKernel.Acpi.Resources;
using CosmosKernel.Acpi.Tables;

namespace AmlDump;

/// <summary>Does all that a system might do with untrusted tables. An exception that escapes is a bug in the library.</summary>
internal static class Exerciser
{
    private const uint MemoryStart = 0x1000;
    private const int MaximumEvaluations = 200;

    /// <summary>The code's length chooses the width of integers.</summary>
    public static void RunCode(byte[] code) =>
        Run(NewHost(), [new AcpiTable(SampleFadt(dsdt: 0)), new AcpiTable(TableBuilder.Table("DSDT", code, revision: (byte)(1 + (code.Length % 2))))]);

    public static void RunMemory(byte[] memory)
    {
        SimulatedHost host = NewHost();
        host.Memory.Set(MemoryStart, memory);
        try
        {
            IReadOnlyList<AcpiTable> tables = TableFinder.Find(host, MemoryStart);
            _ = tables.Select(TableSummary.Of).ToList();
            MachineReset.Attempt(host, Fadt.From(tables));
            Run(host, tables);
        }
        catch (AcpiException error)
        {
            host.Warn(error.Message);
        }
    }

    /// <summary>A root pointer and one of each table, 256 bytes apart.</summary>
    public static byte[] SampleMemory()
    {
        const uint Slot = 256;
        uint[] listed = [MemoryStart + (3 * Slot), MemoryStart + (4 * Slot), MemoryStart + (5 * Slot), MemoryStart + (6 * Slot)];
        byte[][] tables =
        [
            TableBuilder.RootPointer(MemoryStart + Slot, MemoryStart + (2 * Slot)),
            TableBuilder.Table("RSDT", [.. listed.SelectMany(BitConverter.GetBytes)]),
            TableBuilder.Table("XSDT", [.. listed.SelectMany(address => BitConverter.GetBytes((ulong)address))]),
            SampleFadt(dsdt: MemoryStart + (7 * Slot)),
            TableBuilder.Table("APIC", Convert.FromHexString("0000E0FE01000000" + "0008000001000000" + "010C00000000C0FE00000000" + "020A0000020000000000")),
            TableBuilder.Table("HPET", Convert.FromHexString("01A28680" + "000000000000D0FE00000000" + "00000000")),
            TableBuilder.Table("MCFG", Convert.FromHexString("0000000000000000" + "000000B000000000000000FF00000000")),
            TableBuilder.Table("DSDT", [0x08, .. "_S5_"u8, 0x12, 0x04, 0x02, 0x01, 0x01]),
        ];
        return [.. tables.SelectMany(table => table.Concat(new byte[Slot - table.Length]))];
    }

    private static SimulatedHost NewHost() => new() { ClockStep = TimeSpan.FromSeconds(2) };

    private static byte[] SampleFadt(uint dsdt) => TableBuilder.Fadt(244, (40, 4, dsdt), (56, 4, 0x600), (64, 4, 0x604), (80, 4, 0x620), (88, 1, 4), (92, 1, 4));

    private static void Run(SimulatedHost host, IReadOnlyList<AcpiTable> tables)
    {
        var system = new AcpiSystem(host, tables);
        AcpiNamespace space = system.Namespace;
        AmlValue[] arguments = [1UL, new AmlString("2"), new AmlBuffer([3]), new AmlPackage(4UL), 5UL, 6UL, 7UL];
        foreach (NamespaceNode node in space.Descendants(space.Root).Take(MaximumEvaluations))
        {
            space.Attempt(() =>
            {
                AmlValue value = space.Evaluate(node, arguments);
                host.Warn(value.Type == AmlType.Buffer ? string.Join(' ', ResourceTemplate.Parse(value)) : value.ToString());
            });
            host.Warnings.Clear();
        }

        space.Attempt(() => system.Router.Route([new PciAddress(0, 1, 0), new PciAddress(1, 0, 0)], pin: 0));
        space.Attempt(() => system.Router.Route([new PciAddress(0, 2, 0)], pin: 0));
        space.Attempt(system.Events.Start);
        space.Attempt(system.Events.Serve);
        space.Attempt(() => system.Events.FindEventDevices().ToList().ForEach(line => line.Serve()));
        space.Attempt(system.PowerOff);
    }
}
