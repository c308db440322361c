namespace CosmosKernel.Platform.Files;

/// <summary>Keeps a file open for the length of one call, even if another thread closes its descriptor.</summary>
internal readonly ref struct FileLease(OpenFile file)
{
    public OpenFile File { get; } = file;

    public void Dispose() => File.Release();
}
