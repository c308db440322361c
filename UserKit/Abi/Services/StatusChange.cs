namespace CosmosKernel.Abi;

/// <summary>Which part of a <see cref="FileInformation"/> to store.</summary>
internal enum StatusChange : long
{
    /// <summary>The times of the last access and the last change.</summary>
    Times,
    ReadOnly,
    Hidden,
}
