namespace CosmosKernel.Acpi.Regions;

/// <summary>Whether AML reads a field or writes it.</summary>
internal enum TransferDirection
{
    Read,
    Write,
}
