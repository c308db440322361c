using CosmosKernel.Acpi;
using CosmosKernel.Acpi.Devices;
using CosmosKernel.Acpi.Names;
using CosmosKernel.Acpi.Objects;
using CosmosKernel.Acpi.Regions;
using CosmosKernel.Acpi.Resources;
using CosmosKernel.Acpi.Tables;
using CosmosKernel.Shell.Display;

namespace CosmosKernel.Shell.Commands.Firmware;

/// <summary>What the <c>acpi</c> command prints.</summary>
internal static class AcpiListings
{
    private const string TreeIndent = "  ";

    public static void WriteTables(CommandContext context, IReadOnlyList<AcpiTable> tables)
    {
        var listing = new Table("TABLE", "ADDRESS", "BYTES", "REV", "OEM", "ID", "CONTENTS") { RightAligned = [2, 3] };
        foreach (AcpiTable table in tables)
        {
            string summary = TableSummary.Of(table);
            (string, Tint) contents = table.HasValidChecksum ? (summary, Tint.None) : ($"(wrong checksum) {summary}", Tint.Warning);
            string address = $"0x{table.Address:X8}";
            (string, Tint) signature = (table.Signature, Tint.Accent);
            listing.Add(signature, address, table.Bytes.Length, table.Revision, table.OemId, table.OemTableId, contents);
        }

        listing.WriteTo(context);
    }

    /// <summary>It runs no method and reads no field, so it never touches the hardware.</summary>
    public static void WriteTree(CommandContext context, AcpiNamespace space, NamespaceNode top)
    {
        var listing = new Table();
        int topDepth = top.Path.Path.Length;
        foreach (NamespaceNode node in space.Descendants(top).Prepend(top))
        {
            string indent = string.Concat(Enumerable.Repeat(TreeIndent, node.Path.Path.Length - topDepth));
            string name = node == top ? top.ToString() : indent + node.Name;
            Tint tint = node.IsDevice() || node.Type == AmlType.Scope ? Tint.Accent : Tint.None;
            listing.Add((name, tint), (node.Type.ToString(), Tint.Muted), Summarize(node));
        }

        listing.WriteTo(context);
    }

    public static void WriteDevices(CommandContext context, AcpiNamespace space)
    {
        var listing = new Table("DEVICE", "ID", "STATE", "KIND", "RESOURCES");
        foreach (NamespaceNode device in space.Descendants(space.Root).Where(node => node.IsDevice()))
        {
            context.Cancellation.ThrowIfCancellationRequested();
            AddDevice(listing, space, device);
        }

        listing.WriteTo(context);
    }

    /// <summary>What the value of an id or a resource template means, or null for any other.</summary>
    public static string? Interpret(NamespaceNode node, AmlValue value) => node.Name.ToString() switch
    {
        "_HID" or "_CID" when value.IsInteger => DeviceExtensions.DecodeEisaId((uint)value.Integer),
        "_CRS" or "_PRS" when value.Type == AmlType.Buffer => string.Join(", ", ResourceTemplate.Parse(value)),
        _ => null,
    };

    private static void AddDevice(Table listing, AcpiNamespace space, NamespaceNode device)
    {
        (string, Tint) path = (device.ToString(), Tint.Accent);
        string id = "", kind = "";
        try
        {
            IReadOnlyList<string> ids = space.IdsOf(device);
            id = ids is [string first, ..] ? first : space.EvaluateInteger(device, "_ADR") is { } address ? $"at 0x{address:X}" : "";
            kind = DeviceKinds.Of(device, ids);
            if (id.Length == 0 && kind.Length == 0 && device.Parent == space.Root)
            {
                // \_SB and \_TZ are devices in name only.
                return;
            }

            DeviceStatus status = space.StatusOf(device);
            (string, Tint) state = !status.HasFlag(DeviceStatus.Present) ? ("absent", Tint.Muted)
                : !status.HasFlag(DeviceStatus.Enabled) ? ("disabled", Tint.Warning)
                : ("present", Tint.Good);
            listing.Add(path, id, state, kind, status.HasFlag(DeviceStatus.Present) ? string.Join(", ", space.ResourcesOf(device)) : "");
        }
        catch (AcpiException error)
        {
            listing.Add(path, id, ("faulty", Tint.Bad), kind, error.Message);
        }
    }

    private static string Summarize(NamespaceNode node) => node.Value.Object switch
    {
        AmlMethod method => Quantity.Count(method.ArgumentCount, "argument"),
        AmlPackage package => Quantity.Count(package.Count, "element"),
        AmlBuffer buffer => Quantity.Count(buffer.Bytes.Length, "byte"),
        BrokenField => "unusable",
        Field field => $"{Quantity.Count(field.BitLength, "bit")} at bit {field.BitOffset}",
        OperationRegion region => $"{region.SpaceName} 0x{region.Address:X}, length 0x{region.Length:X}",
        AmlAlias alias => alias.Target.ToString(),
        _ when node.Value.IsComputational => $"{node.Value} {Interpret(node, node.Value)}",
        _ => "",
    };
}
