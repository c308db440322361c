namespace IL2CPU.API.Attribs;

/// <summary>Says which inaccessible type a plug's parameter stands for, to choose between overloads.</summary>
[AttributeUsage(AttributeTargets.Parameter)]
public sealed class FieldTypeAttribute : Attribute
{
    /// <summary>The full name of the type of the target's parameter.</summary>
    public string? Name { get; set; }
}
