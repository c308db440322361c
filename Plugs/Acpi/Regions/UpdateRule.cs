namespace CosmosKernel.Acpi.Regions;

/// <summary>What a write does with the bits of an access that are not the field's.</summary>
internal enum UpdateRule
{
    Preserve,
    WriteAsOnes,
    WriteAsZeros,
}
