namespace CosmosKernel.Acpi.Objects;

/// <summary>What Index yields: an element of a package, or a byte of a buffer or string.</summary>
internal sealed class ElementReference(AmlObject container, int index) : AmlObject(AmlType.Reference)
{
    public bool IsInPackage => container is AmlPackage;

    public AmlValue Value => container is AmlPackage package ? package[index] : Byte;

    // A string can shrink after the reference was made.
    private ref byte Byte => ref index < ((AmlBytes)container).Bytes.Length
        ? ref ((AmlBytes)container).Bytes[index]
        : ref Missing();

    public void Store(AmlValue value)
    {
        if (container is AmlPackage package)
        {
            package[index] = value;
            return;
        }

        Byte = value.Object switch
        {
            AmlBytes source => source.Bytes.FirstOrDefault(),
            _ when value.IsInteger => (byte)value.Integer,
            _ => throw new AcpiException(AmlError.OperandType, $"cannot store a {value.Type} in a byte"),
        };
    }

    private ref byte Missing() =>
        throw new AcpiException(AmlError.StringLimit, $"byte {index} of a {container.Type} no longer exists");
}
