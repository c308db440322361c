namespace CosmosKernel.Storage.Files;

/// <summary>A failure of a disk, a volume or a descriptor, with the number that the caller of a file function gets.</summary>
internal sealed class FileSystemException(FileError error, string message) : IOException(message)
{
    public FileError Error { get; } = error;

    public static FileSystemException Damaged(string finding) => new(FileError.Damaged, $"The volume is damaged: {finding}");
}
