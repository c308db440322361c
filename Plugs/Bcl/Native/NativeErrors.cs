using System.Runtime.InteropServices;

namespace CosmosKernel.Bcl.Native;

/// <summary>Fails as a C function does, and keeps the words for the exception that the class library makes of the number.</summary>
internal static partial class NativeErrors
{
    [ThreadStatic]
    private static (int Number, string? Words) t_last;

    /// <summary>Sets <c>errno</c> and returns -1.</summary>
    public static int Fail(int number, string? words = null)
    {
        try
        {
            t_last = (number, words);
        }
        catch (OutOfMemoryException)
        {
            // A thread's first use of the field allocates. The number alone will do.
        }

        Marshal.SetLastSystemError(number);
        return -1;
    }

    public static int Refuse(string? words = null) => Fail(Errors.NotSupported, words);

    /// <summary>Returns, once, the words for this thread's last failure, if it had that number.</summary>
    public static string? TakeWords(int number)
    {
        string? words = t_last.Number == number ? t_last.Words : null;
        t_last = default;
        return words;
    }

    public static string StandardWords(int number) => Marshal.PtrToStringUTF8(GetText(number))!;

    [LibraryImport("*", EntryPoint = "strerror")]
    private static partial nint GetText(int number);
}
