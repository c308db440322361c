namespace System.Runtime;

/// <summary>Binds an internal call to a linker symbol, with no GC transition. The compiler knows this attribute by its name.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class RuntimeImportAttribute(string library, string entry) : Attribute
{
    public string Library => library;

    public string Entry => entry;
}
