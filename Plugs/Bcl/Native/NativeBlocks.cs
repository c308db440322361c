using System.Runtime.InteropServices;

namespace CosmosKernel.Bcl.Native;

/// <summary>Native memory for exports, from which no exception may leave.</summary>
internal static unsafe class NativeBlocks
{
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
