namespace System.Runtime;

/// <summary>
/// Gives a static method a C name, with no GC transition. The compiler knows this attribute by its name.
/// For a name <c>plug_NAME</c>, the build adds a thunk <c>NAME</c> that hides the method from the collector.
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class RuntimeExportAttribute(string entry) : Attribute
{
    public string Entry => entry;
}
