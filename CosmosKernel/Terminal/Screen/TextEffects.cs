namespace CosmosKernel.Terminal.Screen;

/// <summary>How text looks, apart from its colours.</summary>
[Flags]
internal enum TextEffects
{
    None = 0,
    Bold = 1,
    Dim = 2,
    Underline = 4,
    Inverse = 8,
    Hidden = 16,
    Strike = 32,
}
