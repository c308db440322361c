namespace CosmosKernel.Acpi.Objects;

/// <summary>A power plane or clock that devices share.</summary>
internal sealed class AmlPowerResource(byte systemLevel, ushort order) : AmlObject(AmlType.Power)
{
    public byte SystemLevel => systemLevel;

    public ushort Order => order;
}
