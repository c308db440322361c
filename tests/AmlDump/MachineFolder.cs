using CosmosKernel.Acpi;
using CosmosKernel.Acpi.Names;
using CosmosKernel.Acpi.Objects;
using CosmosKernel.Acpi.Tables;

namespace AmlDump;

/// <summary>A folder with one machine's tables as .dat files, and the listings that are compared with ACPICA's.</summary>
internal static class MachineFolder
{
    private static readonly string[] Predefined = ["_GPE", "_PR_", "_SB_", "_SI_", "_TZ_", "_REV", "_OS_", "_GL_", "_OSI"];

    /// <summary>Whether the root has this name before any table is loaded.</summary>
    public static bool IsPredefined(string name) => Predefined.Contains(name);

    /// <summary>The table files, in an order that puts the DSDT before the SSDTs, and ssdt10 after ssdt9.</summary>
    public static string[] Files(string folder) =>
        [.. Directory.GetFiles(folder, "*.dat").OrderBy(path => path.Length).ThenBy(path => path, StringComparer.Ordinal)];

    /// <summary>The DSDT and the SSDTs.</summary>
    public static string[] CodeFiles(string folder) => Array.FindAll(Files(folder), file => Path.GetFileName(file) is ['d' or 's', 's', 'd', 't', ..]);

    /// <summary>Reads the tables. One too damaged to have a header is left out with a warning.</summary>
    public static List<AcpiTable> Read(string folder, SimulatedHost host)
    {
        var tables = new List<AcpiTable>();
        foreach (string path in Files(folder))
        {
            try
            {
                tables.Add(new AcpiTable(File.ReadAllBytes(path), Path.GetFileName(path)));
                tables[^1].Verify(host);
            }
            catch (AcpiException error)
            {
                host.Warn(error.Message);
            }
        }

        return tables;
    }

    /// <summary>The lines of namespace.txt.</summary>
    public static IEnumerable<string> ListNamespace(AcpiNamespace space) => space.Descendants(space.Root)
        .Where(node => node.Parent != space.Root || !IsPredefined(node.Name.ToString()))
        .Select(node => $"{node} {node.Type}")
        .Order(StringComparer.Ordinal);

    /// <summary>The lines of values.txt.</summary>
    public static IEnumerable<string> ListValues(AcpiNamespace space)
    {
        IEnumerable<string> ids = space.Descendants(space.Root)
            .Where(node => node.Name.ToString() is "_HID" or "_ADR" or "_UID" && node.Type is AmlType.Integer or AmlType.String)
            .Select(node => $"{node} {node.Value}");
        AmlValue off = default;
        space.Attempt(() => off = space.EvaluateChild(space.Root, "_S5"));
        IEnumerable<string> sleepTypes = (off.Object as AmlPackage)?.Elements.Take(2).Select((type, index) => $@"\_S5_[{index}] {type}") ?? [];
        return ids.Concat(sleepTypes).Order(StringComparer.Ordinal);
    }

    /// <summary>Every _STA, _CRS and _PRT.</summary>
    public static NamespaceNode[] ConfigurationObjects(AcpiNamespace space) =>
        [.. space.Descendants(space.Root).Where(node => node.Name.ToString() is "_STA" or "_CRS" or "_PRT")];

    /// <summary>Every method that takes no arguments.</summary>
    public static NamespaceNode[] SimpleMethods(AcpiNamespace space) =>
        [.. space.Descendants(space.Root).Where(node => node.Value.Object is AmlMethod { ArgumentCount: 0 })];
}
