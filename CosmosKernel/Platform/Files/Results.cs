using CosmosKernel.Storage.Files;

namespace CosmosKernel.Platform.Files;

/// <summary>A result is a count, or a negated <see cref="FileError"/>, as a system call returns it.</summary>
internal static class Results
{
    public const long WouldBlock = -(long)FileError.WouldBlock;
    public const long BrokenPipe = -(long)FileError.BrokenPipe;

    public static long ToResult(this FileError error) => -(long)error;
}
