using System.Runtime.InteropServices;

namespace Cosmos.Core.Memory;

public static unsafe class Heap
{
    private const int LeastWorthCollecting = 1 << 20;
    private const int BytesPerKilobyte = 1024;

    private static long s_allocatedAtCollection;

    /// <summary>Returns the kilobytes freed. Kernels call this for every frame, so it does nothing until a megabyte has been allocated.</summary>
    public static int Collect()
    {
        if (GC.GetTotalAllocatedBytes() - s_allocatedAtCollection < LeastWorthCollecting)
        {
            return 0;
        }

        long before = GC.GetTotalMemory(forceFullCollection: false);
        GC.Collect();
        s_allocatedAtCollection = GC.GetTotalAllocatedBytes();
        return (int)(Math.Max(before - GC.GetTotalMemory(forceFullCollection: false), 0) / BytesPerKilobyte);
    }

    public static byte* Alloc(uint aSize) => (byte*)NativeMemory.AllocZeroed(aSize);

    public static byte* Realloc(byte* aPtr, uint newSize) => (byte*)NativeMemory.Realloc(aPtr, newSize);

    public static void Free(void* aPtr) => NativeMemory.Free(aPtr);
}
