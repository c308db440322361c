namespace CosmosKernel.Acpi.Aml;

/// <summary>Which operator stores, since that decides what becomes of a named object (ACPI 6.5, section 19.3.5.5).</summary>
internal enum StoreKind
{
    /// <summary>Store itself: the object keeps its type. Only this kind replaces a package.</summary>
    Store,

    /// <summary>The target of an ordinary operator: the object keeps its type.</summary>
    Result,

    /// <summary>The target of an explicit conversion, which must not be undone: the object takes the value's type.</summary>
    Conversion,

    /// <summary>CopyObject: any object but a field is replaced.</summary>
    Copy,
}
