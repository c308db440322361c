using System.Buffers.Binary;
using CosmosKernel.Acpi.Names;
using CosmosKernel.Acpi.Objects;
using CosmosKernel.Acpi.Resources;

namespace CosmosKernel.Acpi.Devices;

/// <summary>The objects that identify and configure a device (ACPI 6.5, chapter 6).</summary>
internal static class DeviceExtensions
{
    private const int BitsPerLetter = 5;
    private const int ProductBits = 16;
    private const DeviceStatus StatusWithoutMethod =
        DeviceStatus.Present | DeviceStatus.Enabled | DeviceStatus.Visible | DeviceStatus.Functioning;

    public static bool IsDevice(this NamespaceNode node) => node.Type is AmlType.Device or AmlType.Processor or AmlType.Thermal;

    public static DeviceStatus StatusOf(this AcpiNamespace space, NamespaceNode device) =>
        (DeviceStatus?)space.EvaluateInteger(device, "_STA") ?? StatusWithoutMethod;

    /// <summary>The hardware id, followed by the compatible ones.</summary>
    public static IReadOnlyList<string> IdsOf(this AcpiNamespace space, NamespaceNode device)
    {
        AmlValue hardware = space.EvaluateChild(device, "_HID");
        AmlValue compatible = space.EvaluateChild(device, "_CID");
        AmlValue[] ids = [hardware, .. compatible.Object is AmlPackage package ? package.Elements : [compatible]];
        return [.. ids.Select(TextOfId).OfType<string>()];
    }

    public static IReadOnlyList<Resource> ResourcesOf(this AcpiNamespace space, NamespaceNode device) =>
        space.EvaluateChild(device, "_CRS") is { IsNothing: false } template ? ResourceTemplate.Parse(template) : [];

    /// <summary>The present devices that have one of the ids. A device whose methods fail is left out with a warning.</summary>
    public static IReadOnlyList<NamespaceNode> FindDevices(this AcpiNamespace space, params string[] ids)
    {
        var found = new List<NamespaceNode>();
        foreach (NamespaceNode device in space.Descendants(space.Root).Where(IsDevice))
        {
            space.Attempt(() =>
            {
                bool hasId = space.IdsOf(device).Any(id => ids.Contains(id, StringComparer.OrdinalIgnoreCase));
                if (hasId && space.StatusOf(device).HasFlag(DeviceStatus.Present))
                {
                    found.Add(device);
                }
            });
        }

        return found;
    }

    /// <summary>Three letters of five bits and four hexadecimal digits, most significant byte first.</summary>
    public static string DecodeEisaId(uint id)
    {
        uint bits = BinaryPrimitives.ReverseEndianness(id);
        return $"{Letter(2)}{Letter(1)}{Letter(0)}{(ushort)bits:X4}";

        char Letter(int place) => (char)('@' + ((bits >> (ProductBits + (place * BitsPerLetter))) % (1 << BitsPerLetter)));
    }

    private static string? TextOfId(AmlValue id) =>
        id.IsInteger ? DecodeEisaId((uint)id.Integer) : (id.Object as AmlString)?.Text.TrimStart('*').ToUpperInvariant();
}
