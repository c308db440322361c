namespace CosmosKernel.Acpi.Objects;

/// <summary>An array of bytes.</summary>
internal sealed class AmlBuffer(byte[] bytes) : AmlBytes(AmlType.Buffer, bytes);
