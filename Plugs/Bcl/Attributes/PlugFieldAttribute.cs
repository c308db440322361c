namespace IL2CPU.API.Attribs;

/// <summary>Adds an instance field to a plug's target, which its methods reach with <see cref="FieldAccessAttribute"/>.</summary>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true)]
public sealed class PlugFieldAttribute : Attribute
{
    /// <summary>The field's name.</summary>
    public string? FieldId { get; set; }

    /// <summary>The field's type.</summary>
    public Type? FieldType { get; set; }
}
