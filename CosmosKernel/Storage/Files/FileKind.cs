namespace CosmosKernel.Storage.Files;

/// <summary>The values are those of <c>d_type</c>, and of the top four bits of <c>st_mode</c>.</summary>
internal enum FileKind
{
    Pipe = 1,
    CharacterDevice = 2,
    Directory = 4,
    Regular = 8,
    Socket = 12,
}
