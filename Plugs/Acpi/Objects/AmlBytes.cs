namespace CosmosKernel.Acpi.Objects;

/// <summary>A buffer or a string. A store changes it in place, so fields and references to it stay valid.</summary>
internal abstract class AmlBytes(AmlType type, byte[] bytes) : AmlObject(type)
{
    public byte[] Bytes { get; set; } = bytes;

    /// <summary>An object of the same type with other contents.</summary>
    public AmlBytes With(byte[] contents) => this is AmlString ? new AmlString(contents) : new AmlBuffer(contents);
}
