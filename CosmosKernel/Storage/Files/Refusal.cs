namespace CosmosKernel.Storage.Files;

/// <summary>A failure that is to be expected, such as a missing file, as a value. The default means that nothing was refused.</summary>
/// <param name="Error">Its number.</param>
/// <param name="Words">Its cause, where the number alone does not say it.</param>
internal readonly record struct Refusal(FileError Error, string? Words = null)
{
    public static Refusal None => default;

    public static Refusal NotFound => new(FileError.NotFound, "No such file or directory");

    public static Refusal NotDirectory => new(FileError.NotDirectory, "Not a directory");

    public static Refusal IsDirectory => new(FileError.IsDirectory, "Is a directory");

    public static Refusal Exists => new(FileError.Exists, "The name is taken");

    public bool IsRefused => Error != FileError.None;

    public FileSystemException ToException() => new(Error, Words ?? $"Error {(int)Error}");

    public void ThrowIfRefused()
    {
        if (IsRefused)
        {
            throw ToException();
        }
    }
}
