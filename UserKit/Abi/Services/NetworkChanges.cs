namespace CosmosKernel.Abi;

/// <summary>The byte that is read from the descriptor of <see cref="ServiceCall.WatchNetwork"/>: what has changed since the last.</summary>
[Flags]
internal enum NetworkChanges : byte
{
    None = 0,
    Addresses = 1,
    Links = 2,
}
