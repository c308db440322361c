using CosmosKernel.Runtime.Program;
using CosmosKernel.Runtime.Text;
using CosmosKernel.Runtime.Threading;

namespace CosmosKernel.Runtime.Memory;

/// <summary>The C heap, which <c>NativeMemory</c> and <c>Marshal.AllocHGlobal</c> use too.</summary>
internal static unsafe class Malloc
{
    private static WordLock s_lock;
    private static Heap<Pages> s_heap;

    [RuntimeExport("plug_malloc")]
    public static void* Allocate(ulong size) => AllocateAligned(Heap<Pages>.Alignment, size);

    [RuntimeExport("plug_aligned_alloc")]
    public static void* AllocateAligned(ulong alignment, ulong size)
    {
        s_lock.Acquire();
        void* memory = s_heap.AllocateAligned(size, alignment);
        s_lock.Release();
        return memory != null ? memory : Errno.FailWithNull(Errno.OutOfMemory);
    }

    [RuntimeExport("plug_calloc")]
    public static void* AllocateZeroed(ulong count, ulong size)
    {
        void* memory = Allocate(Math.BigMul(count, size, out ulong total) == 0 ? total : ulong.MaxValue);
        NativeBytes.Fill(memory, 0, memory == null ? 0 : total);
        return memory;
    }

    [RuntimeExport("plug_free")]
    public static void Free(void* memory)
    {
        if (memory == null)
        {
            return;
        }

        s_lock.Acquire();
        bool wasInUse = s_heap.Free(memory);
        s_lock.Release();
        if (!wasInUse)
        {
            Failure.Abort("native memory was freed twice"u8);
        }
    }

    public static byte* Duplicate(byte* text)
    {
        var copy = (byte*)Allocate(CString.Length(text) + 1);
        return copy == null ? null : CString.Copy(copy, text);
    }

    private static void* ReallocateAligned(void* memory, ulong alignment, ulong size)
    {
        ulong held = memory == null ? 0 : Heap<Pages>.UsableSize(memory);
        if (memory != null && size <= held && size >= held / 2 && (ulong)memory % alignment == 0)
        {
            return memory;
        }

        void* moved = AllocateAligned(alignment, size);
        if (moved != null)
        {
            NativeBytes.Move(moved, memory, Math.Min(held, size));
            Free(memory);
        }

        return moved;
    }

    [RuntimeExport("plug_realloc")]
    public static void* Reallocate(void* memory, ulong size) => ReallocateAligned(memory, Heap<Pages>.Alignment, size);

    [RuntimeExport("plug_SystemNative_Malloc")]
    public static void* ManagedAllocate(ulong size) => ManagedAllocateAligned(Heap<Pages>.Alignment, size);

    [RuntimeExport("plug_SystemNative_Calloc")]
    public static void* ManagedAllocateZeroed(ulong count, ulong size)
    {
        void* memory = AllocateZeroed(count, size);
        return memory == null && Gate.TryReclaim() ? AllocateZeroed(count, size) : memory;
    }

    [RuntimeExport("plug_SystemNative_Realloc")]
    public static void* ManagedReallocate(void* memory, ulong size) => ManagedReallocateAligned(memory, Heap<Pages>.Alignment, size);

    [RuntimeExport("plug_SystemNative_AlignedAlloc")]
    public static void* ManagedAllocateAligned(ulong alignment, ulong size)
    {
        void* memory = AllocateAligned(alignment, size);
        return memory == null && Gate.TryReclaim() ? AllocateAligned(alignment, size) : memory;
    }

    [RuntimeExport("plug_SystemNative_AlignedRealloc")]
    public static void* ManagedReallocateAligned(void* memory, ulong alignment, ulong size)
    {
        void* moved = ReallocateAligned(memory, alignment, size);
        return moved == null && Gate.TryReclaim() ? ReallocateAligned(memory, alignment, size) : moved;
    }

    [RuntimeExport("plug_SystemNative_Free")]
    public static void ManagedFree(void* memory) => Free(memory);

    [RuntimeExport("plug_SystemNative_AlignedFree")]
    public static void ManagedFreeAligned(void* memory) => Free(memory);

    private readonly struct Pages : IPageSource
    {
        public static byte* Map(ulong length) => Mappings.Allocate(length, MemoryAccess.ReadWrite);

        public static void Unmap(byte* start, ulong length) => Mappings.Unmap(start, length);
    }
}
