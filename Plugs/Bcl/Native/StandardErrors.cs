using System.Runtime.InteropServices;

namespace CosmosKernel.Bcl.Native;

/// <summary>The C library's words for an <c>errno</c>.</summary>
internal static partial class StandardErrors
{
    public static string Describe(int number) => Marshal.PtrToStringUTF8(GetText(number))!;

    [LibraryImport("*", EntryPoint = "strerror")]
    private static partial nint GetText(int number);
}
