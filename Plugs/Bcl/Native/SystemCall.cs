using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CosmosKernel.Abi;

namespace CosmosKernel.Bcl.Native;

/// <summary>
/// The one way from System.Native to the system, in both rings. <c>service_call</c> is a <c>syscall</c> in a program, and a direct call
/// in a kernel. It is a P/Invoke, so a collection never waits for a call that blocks.
/// </summary>
internal static unsafe partial class SystemCall
{
    /// <summary>The library name of every symbol that is linked in.</summary>
    public const string Library = "*";

    /// <summary>In place of a descriptor, an offset or a time limit.</summary>
    public const long None = -1;

    private static readonly TimeSpan PauseWithoutMemory = TimeSpan.FromMilliseconds(50);

    /// <summary>Returns the result, or a negated <c>errno</c>.</summary>
    [LibraryImport(Library, EntryPoint = "service_call")]
    public static partial long Raw(ServiceCall call, long first = 0, long second = 0, long third = 0, long fourth = 0, long fifth = 0);

    /// <summary>Fails as a C function does: with -1, and <c>errno</c> set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Make(ServiceCall call, long first = 0, long second = 0, long third = 0, long fourth = 0, long fifth = 0)
    {
        long result = Raw(call, first, second, third, fourth, fifth);
        return result < 0 ? Fail((int)-result) : result;
    }

    /// <summary>The same, for a call whose first argument is a path.</summary>
    public static int OnPath(ServiceCall call, byte* path, long second = 0, long third = 0) =>
        (int)Make(call, (long)path, Length(path), second, third);

    /// <summary>For a wait whose thread has nobody to report to: it goes on while the kernel's heap is full.</summary>
    public static long Await(ServiceCall call, long first = 0, long second = 0, long third = 0, long fourth = 0)
    {
        long result;
        while ((result = Raw(call, first, second, third, fourth)) == -Errors.OutOfMemory)
        {
            Thread.Sleep(PauseWithoutMemory);
        }

        return result;
    }

    /// <summary>Returns 0, or a negated <c>errno</c>.</summary>
    public static long GetOption(nint descriptor, DescriptorOption option, out long value)
    {
        long found = 0;
        long result = Raw(ServiceCall.GetOption, descriptor, (long)option, (long)&found);
        value = found;
        return result;
    }

    /// <summary>Returns 0, or a negated <c>errno</c>.</summary>
    public static long SetOption(nint descriptor, DescriptorOption option, long value) =>
        Raw(ServiceCall.SetOption, descriptor, (long)option, value);

    public static int Length(byte* text) => MemoryMarshal.CreateReadOnlySpanFromNullTerminated(text).Length;

    public static int Fail(int error = Errors.NotSupported)
    {
        Marshal.SetLastSystemError(error);
        return -1;
    }

    /// <summary>For the functions that return a value of <c>Interop.Error</c>, of which 0 is success.</summary>
    public static int ToPortable(long result) => result >= 0 ? 0 : ConvertError((int)-result);

    [LibraryImport(Library, EntryPoint = "SystemNative_ConvertErrorPlatformToPal")]
    [SuppressGCTransition]
    private static partial int ConvertError(int error);
}
