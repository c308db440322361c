namespace CosmosKernel.Acpi.Objects;

/// <summary>An integer, an object, or by default nothing. Arithmetic therefore allocates no memory.</summary>
internal readonly struct AmlValue
{
    private static readonly AmlScope IntegerTag = new(AmlType.Integer);
    private static readonly AmlScope VariableTag = new(AmlType.Untyped);

    private AmlValue(AmlObject? value, ulong integer)
    {
        Object = value;
        Integer = integer;
    }

    /// <summary>The object, to match against a class.</summary>
    public AmlObject? Object { get; }

    /// <summary>The integer, or 0 for any other type.</summary>
    public ulong Integer { get; }

    public bool IsInteger => ReferenceEquals(Object, IntegerTag);

    /// <summary>Whether it stands for the variable whose index is <see cref="Integer"/>. Only an operator's own code sees this.</summary>
    public bool IsUnreadVariable => ReferenceEquals(Object, VariableTag);

    public bool IsNothing => Object is null;

    /// <summary>Whether it is an integer, a string or a buffer, which convert to one another.</summary>
    public bool IsComputational => IsInteger || Object is AmlBytes;

    public AmlType Type => Object?.Type ?? AmlType.Untyped;

    public static implicit operator AmlValue(ulong integer) => new(IntegerTag, integer);

    public static implicit operator AmlValue(AmlObject? value) => new(value, 0);

    public static AmlValue UnreadVariable(int index) => new(VariableTag, (ulong)index);

    public override string ToString() => AmlFormatter.Format(this);
}
