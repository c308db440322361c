using CosmosKernel.Acpi.Names;
using CosmosKernel.Acpi.Objects;

namespace CosmosKernel.Shell.Commands.Firmware;

/// <summary>Names for the standard ACPI and Plug and Play ids.</summary>
internal static class DeviceKinds
{
    /// <summary>Empty if none of the device's ids is known.</summary>
    public static string Of(NamespaceNode device, IEnumerable<string> ids) => device.Type switch
    {
        AmlType.Processor => "processor",
        AmlType.Thermal => "thermal zone",
        _ => ids.Select(Of).FirstOrDefault(kind => kind is not null) ?? "",
    };

    private static string? Of(string id) => id switch
    {
        "ACPI0003" => "power supply",
        "ACPI0006" => "event block",
        "ACPI0007" => "processor",
        "ACPI0010" => "processor group",
        "ACPI0013" => "event device",
        "PNP0000" => "interrupt controller",
        "PNP0100" => "timer",
        "PNP0103" => "HPET",
        "PNP0200" => "DMA controller",
        "PNP0303" => "PS/2 keyboard",
        "PNP0400" or "PNP0401" => "parallel port",
        "PNP0500" or "PNP0501" => "serial port",
        "PNP0700" => "floppy controller",
        "PNP0800" => "speaker",
        "PNP0A03" => "PCI root",
        "PNP0A05" or "PNP0A06" => "container",
        "PNP0A08" => "PCI Express root",
        "PNP0B00" => "real-time clock",
        "PNP0C01" or "PNP0C02" => "motherboard",
        "PNP0C04" => "coprocessor",
        "PNP0C09" => "embedded controller",
        "PNP0C0A" => "battery",
        "PNP0C0B" => "fan",
        "PNP0C0C" => "power button",
        "PNP0C0D" => "lid",
        "PNP0C0E" => "sleep button",
        "PNP0C0F" => "interrupt link",
        "PNP0C80" => "memory",
        "PNP0F03" or "PNP0F13" => "PS/2 mouse",
        _ => null,
    };
}
