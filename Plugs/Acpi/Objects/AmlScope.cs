namespace CosmosKernel.Acpi.Objects;

/// <summary>An object that has a type and no state of its own.</summary>
internal sealed class AmlScope(AmlType type) : AmlObject(type)
{
    public static readonly AmlScope Plain = new(AmlType.Scope);
    public static readonly AmlScope Device = new(AmlType.Device);
    public static readonly AmlScope ThermalZone = new(AmlType.Thermal);
    public static readonly AmlScope Debug = new(AmlType.Debug);
    public static readonly AmlScope ByteOfBuffer = new(AmlType.BufferField);
}
