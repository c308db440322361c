using System.Runtime.InteropServices;

namespace CosmosKernel.Bcl.Native;

/// <summary>Native memory for exports, from which no exception may leave.</summary>
internal static unsafe class NativeBlocks
{
    /// <summary>Makes a C string, or fails as <see cref="Allocate"/> does.</summary>
    public static byte* Copy(ReadOnlySpan<byte> text)
    {
        var copy = (byte*)Allocate(text.Length + 1);
        if (copy != null)
        {
            text.CopyTo(new Span<byte>(copy, text.Length));
            copy[text.Length] = 0;
        }

        return copy;
    }

    /// <summary>Returns null, with <c>errno</c> set, if there is no room.</summary>
    public static void* Allocate(int size)
    {
        try
        {
            return NativeMemory.Alloc((nuint)size);
        }
        catch (OutOfMemoryException)
        {
            SystemCall.Fail(Errors.OutOfMemory);
            return null;
        }
    }
}
