namespace CosmosKernel.Builder.Launch;

/// <summary>The values of <c>--network</c>.</summary>
internal enum NetworkMode
{
    /// <summary>The guest reaches all that this computer does.</summary>
    Nat,

    /// <summary>The guest has a card, and reaches nothing by itself.</summary>
    Isolated,

    None,
}
