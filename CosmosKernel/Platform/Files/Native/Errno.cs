using System.Runtime.InteropServices;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Platform.Files.Native;

/// <summary>Turns a failure into the C convention, and keeps its words for the exception that the class library makes of the number.</summary>
internal static class Errno
{
    [ThreadStatic]
    private static (FileError Error, string? Message) t_last;

    /// <summary>Sets <c>errno</c> and returns -1.</summary>
    public static int Set(Exception exception) => exception switch
    {
        FileSystemException failure => Set(failure.Error, failure.Message),
        OutOfMemoryException => Set(FileError.OutOfMemory),
        OperationCanceledException => Set(FileError.Canceled),
        ArgumentException or OverflowException => Set(FileError.InvalidArgument, exception.Message),
        _ => Set(FileError.InputOutput, exception.Message),
    };

    public static int Set(FileError error, string? message = null)
    {
        try
        {
            t_last = (error, message);
        }
        catch (OutOfMemoryException)
        {
            // A thread's first use of the field allocates. The number alone will do.
        }

        Marshal.SetLastSystemError((int)error);
        return -1;
    }

    /// <summary>Returns, once, the words for this thread's last failure, if it had that number.</summary>
    public static string? TakeMessage(int number)
    {
        string? message = (int)t_last.Error == number ? t_last.Message : null;
        t_last = default;
        return message;
    }
}
