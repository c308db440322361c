namespace CosmosKernel.Storage.Files;

/// <summary>A volume, or one folder in its root, that appears as <c>/Name</c>.</summary>
internal sealed record Mount(string Name, FileSystem Volume, string Source, string? Folder = null)
{
    public string Path => "/" + Name;
}
