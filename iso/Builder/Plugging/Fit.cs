namespace CosmosKernel.Builder.Plugging;

/// <summary>How well a plug's type or signature suits its target's, from worst to best.</summary>
internal enum Fit
{
    None,

    /// <summary>The plug uses a stand-in, as it must for a type that it cannot name.</summary>
    Loose,
    Exact,
}
