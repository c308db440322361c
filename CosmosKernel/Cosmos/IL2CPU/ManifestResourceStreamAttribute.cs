namespace IL2CPU.API.Attribs;

/// <summary>Fills a static byte array with an embedded resource, before any other static field of its class is set.</summary>
[AttributeUsage(AttributeTargets.Field)]
public sealed class ManifestResourceStreamAttribute : Attribute
{
    /// <summary>The root namespace, the folders and the file's name, joined by dots.</summary>
    public string? ResourceName { get; set; }
}
