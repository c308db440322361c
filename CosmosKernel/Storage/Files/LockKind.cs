namespace CosmosKernel.Storage.Files;

internal enum LockKind
{
    None,
    Shared,
    Exclusive,
}
