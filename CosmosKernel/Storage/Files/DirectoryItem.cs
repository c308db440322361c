namespace CosmosKernel.Storage.Files;

internal readonly record struct DirectoryItem(string Name, FileKind Kind);
