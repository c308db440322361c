namespace CosmosKernel.Acpi.Objects;

/// <summary>An array of values.</summary>
internal sealed class AmlPackage(params AmlValue[] elements) : AmlObject(AmlType.Package)
{
    public int Count => elements.Length;

    public IEnumerable<AmlValue> Elements => Enumerable.Range(0, Count).Select(index => this[index]);

    public AmlValue this[int index]
    {
        get => elements[index].Object is NamedElement named ? named.Value : elements[index];
        set => elements[index] = value;
    }
}
