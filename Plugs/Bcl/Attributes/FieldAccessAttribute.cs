namespace IL2CPU.API.Attribs;

/// <summary>Binds a plug's extra parameter to a field of the target, private or not. A <see langword="ref"/> parameter can write it.</summary>
[AttributeUsage(AttributeTargets.Parameter)]
public sealed class FieldAccessAttribute : Attribute
{
    /// <summary>The field, as <c>_size</c> or <c>System.Int32 Namespace.Type._size</c>. The default is the parameter's name.</summary>
    public string? Name { get; set; }
}
