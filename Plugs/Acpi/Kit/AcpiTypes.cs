using CosmosKernel.Acpi.Objects;

namespace CosmosKernel.Acpi;

/// <summary>How the interpreter's types look from outside.</summary>
internal static class AcpiTypes
{
    public static AcpiType Of(AmlType type) => type switch
    {
        AmlType.Integer => AcpiType.Integer,
        AmlType.String => AcpiType.String,
        AmlType.Buffer => AcpiType.Buffer,
        AmlType.Package => AcpiType.Package,
        AmlType.Device => AcpiType.Device,
        AmlType.Event => AcpiType.Event,
        AmlType.Method => AcpiType.Method,
        AmlType.Mutex => AcpiType.Mutex,
        AmlType.Region => AcpiType.Region,
        AmlType.Processor => AcpiType.Processor,
        AmlType.Scope => AcpiType.Scope,
        AmlType.Reference => AcpiType.Reference,
        AmlType.Power => AcpiType.PowerResource,
        AmlType.Thermal => AcpiType.ThermalZone,
        AmlType.RegionField or AmlType.BankField or AmlType.IndexField or AmlType.BufferField => AcpiType.Field,
        _ => AcpiType.None,
    };
}
