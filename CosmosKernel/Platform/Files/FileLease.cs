namespace CosmosKernel.Platform.Files;

/// <summary>Keeps a file open for the length of one call, even if another thread closes its descriptor.</summary>
internal readonly struct FileLease(OpenFile retained) : IDisposable
{
    public OpenFile File { get; } = retained;

    public static FileLease Of(OpenFile file)
    {
        file.Retain();
        return new FileLease(file);
    }

    public void Dispose() => File.Release();
}
