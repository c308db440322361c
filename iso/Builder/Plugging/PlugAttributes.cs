namespace CosmosKernel.Builder.Plugging;

/// <summary>The attributes in Plugs/Bcl, which are known here by name alone.</summary>
internal static class PlugAttributes
{
    public const string Plug = Namespace + "PlugAttribute";
    public const string Method = Namespace + "PlugMethodAttribute";
    public const string Field = Namespace + "PlugFieldAttribute";
    public const string FieldAccess = Namespace + "FieldAccessAttribute";
    public const string FieldType = Namespace + "FieldTypeAttribute";

    private const string Namespace = "IL2CPU.API.Attribs.";
}
