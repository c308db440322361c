using CosmosKernel.Acpi.Objects;

namespace CosmosKernel.Acpi;

/// <summary>
/// An argument or a result: an integer, a string, a buffer, a package, a reference to a node, or by default nothing.
/// It is a copy, which never changes. Numbers, strings and byte arrays convert to it implicitly.
/// </summary>
public readonly struct AcpiValue
{
    private readonly AmlValue _value;

    // Where its references lead. Null if it has none.
    private readonly AcpiNamespace? _space;

    internal AcpiValue(AmlValue value, AcpiNamespace? space)
    {
        _value = value;
        _space = space;
    }

    /// <summary>What it holds, and so which of the <c>As</c> methods gives it.</summary>
    public AcpiType Type => AcpiTypes.Of(_value.Type);

    /// <summary>An integer. Firmware with a DSDT of revision 1 sees its lower 32 bits.</summary>
    public static implicit operator AcpiValue(ulong value) => new(value, space: null);

    /// <summary>A string.</summary>
    /// <exception cref="ArgumentException">It has a character that is zero or does not fit a byte.</exception>
    public static implicit operator AcpiValue(string value)
    {
        ArgumentNullException.ThrowIfNull(value);
        if (value.AsSpan().ContainsAnyExceptInRange('\u0001', '\u00FF'))
        {
            throw new ArgumentException("An ACPI string holds only the characters U+0001 to U+00FF.", nameof(value));
        }

        return new AcpiValue(new AmlString(value), space: null);
    }

    /// <summary>A buffer with a copy of the bytes.</summary>
    public static implicit operator AcpiValue(byte[] value)
    {
        ArgumentNullException.ThrowIfNull(value);
        return new AcpiValue(new AmlBuffer([.. value]), space: null);
    }

    /// <summary>A package of the elements.</summary>
    public static AcpiValue Package(params ReadOnlySpan<AcpiValue> elements)
    {
        AcpiNamespace? space = null;
        foreach (AcpiValue element in elements)
        {
            space ??= element._space;
        }

        return new AcpiValue(new AmlPackage(Unwrap(elements)), space);
    }

    /// <summary>The integer.</summary>
    /// <exception cref="AcpiException">It holds something else.</exception>
    public ulong AsInteger() => _value.IsInteger ? _value.Integer : throw Mismatch(AcpiType.Integer);

    /// <summary>The string.</summary>
    /// <exception cref="AcpiException">It holds something else.</exception>
    public string AsString() => As<AmlString>(AcpiType.String).Text;

    /// <summary>A copy of the buffer's bytes.</summary>
    /// <exception cref="AcpiException">It holds something else.</exception>
    public byte[] AsBuffer() => [.. As<AmlBuffer>(AcpiType.Buffer).Bytes];

    /// <summary>The package's elements.</summary>
    /// <exception cref="AcpiException">It holds something else.</exception>
    public IReadOnlyList<AcpiValue> AsPackage()
    {
        AcpiNamespace? space = _space;
        return [.. As<AmlPackage>(AcpiType.Package).Elements.Select(element => new AcpiValue(element, space))];
    }

    /// <summary>The node that it refers to.</summary>
    /// <exception cref="AcpiException">It holds something else.</exception>
    public AcpiNode AsNode() => AcpiNode.Of(_space!, As<NodeReference>(AcpiType.Reference).Node);

    /// <summary>The value, much as ASL writes it.</summary>
    public override string ToString() => _value.ToString();

    internal static AmlValue[] Unwrap(ReadOnlySpan<AcpiValue> values) => [.. values.ToArray().Select(value => value._value)];

    private T As<T>(AcpiType type)
        where T : AmlObject => _value.Object as T ?? throw Mismatch(type);

    private AcpiException Mismatch(AcpiType expected) => new($"expected a value of type {expected}, but found {Type}");
}
