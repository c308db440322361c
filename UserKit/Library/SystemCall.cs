using System.Runtime.InteropServices;
using CosmosKernel.Abi;

namespace CosmosKernel.UserKit;

/// <summary>The way to the kernel's services. It is a P/Invoke, so a collection never waits for a call that blocks.</summary>
internal static unsafe partial class SystemCall
{
    /// <summary>The library name of every symbol that is linked into the program.</summary>
    public const string Library = "*";

    /// <summary>In place of a descriptor or an offset.</summary>
    public const long None = -1;

    private const int NotSupported = 95;

    /// <summary>Returns the result, or a negated <c>errno</c>.</summary>
    [LibraryImport(Library, EntryPoint = "nucleus_call")]
    public static partial long Raw(ServiceCall call, long first = 0, long second = 0, long third = 0, long fourth = 0, long fifth = 0);

    /// <summary>Fails as a C function does: with -1, and <c>errno</c> set.</summary>
    public static long Make(ServiceCall call, long first = 0, long second = 0, long third = 0, long fourth = 0, long fifth = 0) =>
        Raw(call, first, second, third, fourth, fifth) is var result && result < 0 ? Fail((int)-result) : result;

    /// <summary>The same, for a call whose first argument is a path.</summary>
    public static int OnPath(ServiceCall call, byte* path, long second = 0, long third = 0) => (int)Make(call, (long)path, Length(path), second, third);

    public static int Length(byte* text) => MemoryMarshal.CreateReadOnlySpanFromNullTerminated(text).Length;

    public static int Fail(int error = NotSupported)
    {
        Marshal.SetLastSystemError(error);
        return -1;
    }
}
