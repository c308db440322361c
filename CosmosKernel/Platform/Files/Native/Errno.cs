using CosmosKernel.Bcl.Native;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Platform.Files.Native;

/// <summary>Turns a failure into the C convention.</summary>
internal static class Errno
{
    /// <summary>Sets <c>errno</c> and returns -1.</summary>
    public static int Set(Exception exception) => exception switch
    {
        FileSystemException failure => Set(failure.Error, failure.Message),
        OutOfMemoryException => Set(FileError.OutOfMemory),
        OperationCanceledException => Set(FileError.Canceled),
        ArgumentException or OverflowException => Set(FileError.InvalidArgument, exception.Message),
        _ => Set(FileError.InputOutput, exception.Message),
    };

    public static int Set(FileError error, string? message = null) => NativeErrors.Fail((int)error, message);
}
