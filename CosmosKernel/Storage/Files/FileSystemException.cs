namespace CosmosKernel.Storage.Files;

/// <summary>A failure of a disk, a volume or a descriptor, with the number that the caller of a file function gets.</summary>
internal sealed class FileSystemException(FileError error, string message) : IOException(message)
{
    public FileError Error { get; } = error;

    public static FileSystemException Damaged(string finding) => new(FileError.Damaged, $"The volume is damaged: {finding}");

    public static FileSystemException ReadOnly() => new(FileError.ReadOnly, "The volume is read-only");

    public static FileSystemException NoSpace() => new(FileError.NoSpace, "No space is left on the volume");

    public static FileSystemException NotFound() => Refusal.NotFound.ToException();

    public static FileSystemException NotDirectory() => Refusal.NotDirectory.ToException();

    public static FileSystemException IsDirectory() => Refusal.IsDirectory.ToException();

    public static FileSystemException Exists() => Refusal.Exists.ToException();
}
