namespace CosmosKernel.Acpi.Devices;

/// <summary>What _STA returns (ACPI 6.5, section 6.3.7).</summary>
[Flags]
internal enum DeviceStatus
{
    Present = 1 << 0,
    Enabled = 1 << 1,
    Visible = 1 << 2,
    Functioning = 1 << 3,

    /// <summary>That of a device without _STA.</summary>
    Default = Present | Enabled | Visible | Functioning,
}
