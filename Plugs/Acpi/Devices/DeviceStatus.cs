namespace CosmosKernel.Acpi.Devices;

/// <summary>What <c>_STA</c> returns (ACPI 6.5, section 6.3.7).</summary>
[Flags]
public enum DeviceStatus
{
    /// <summary>The device is absent.</summary>
    None = 0,

    /// <summary>The device is there.</summary>
    Present = 1 << 0,

    /// <summary>It decodes its resources.</summary>
    Enabled = 1 << 1,

    /// <summary>It should be shown to the user.</summary>
    Visible = 1 << 2,

    /// <summary>It has passed its diagnostics.</summary>
    Functioning = 1 << 3,

    /// <summary>It is a battery bay that holds a battery.</summary>
    BatteryPresent = 1 << 4,
}
