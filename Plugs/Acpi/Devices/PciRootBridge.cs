using CosmosKernel.Acpi.Names;

namespace CosmosKernel.Acpi.Devices;

/// <summary>A host bridge, and the bus directly behind it.</summary>
internal sealed record PciRootBridge(NamespaceNode Node, ushort Segment, byte Bus)
{
    /// <summary>PCI and PCI Express.</summary>
    public static readonly string[] Ids = ["PNP0A03", "PNP0A08"];

    public static PciRootBridge Read(AcpiNamespace space, NamespaceNode node) =>
        new(node, (ushort)(space.EvaluateInteger(node, "_SEG") ?? 0), (byte)(space.EvaluateInteger(node, "_BBN") ?? 0));
}
