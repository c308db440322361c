using CosmosKernel.Runtime.Threading;

namespace CosmosKernel.Runtime.Memory;

/// <summary>
/// Who gets the last of the RAM: the heap stops first, then <c>malloc</c> and new threads, and the collector last. The counts are not
/// exact under races, and need not be.
/// </summary>
internal static unsafe class Reserves
{
    // A collection needs a few fresh pages to compact, and cannot go on without a list of what is pinned, which grows with the threads.
    private const long ForCollection = 768 * 1024;
    private const long ForCollectionPerThread = 1024;

    // So that threads and malloc still work when the heap is full.
    private const long ForNativeMemory = 768 * 1024;

    // Throwing and handling an exception allocates, and a static constructor that fails then has failed for good.
    private const long ForException = 512 * 1024;

    // The GC commits no more than this to begin a region.
    private const ulong SmallCommit = 16 * 1024;

    // What the heap may take beyond its usual end. Each of the two events adds to it once, until RAM is plentiful again.
    private static long s_allowance;
    private static bool s_hasHeapFailed;
    private static bool s_isNativeMemoryShort;

    /// <summary>The RAM that the managed heap usually leaves.</summary>
    public static long HeapHeadroom => NativeHeadroom + ForNativeMemory;

    private static long NativeHeadroom => CollectorsReserve + ForException;

    private static long CollectorsReserve => ForCollection + (Threads.Count * ForCollectionPerThread);

    /// <summary>Returns what the nucleus does.</summary>
    public static long CommitHeap(byte* start, ulong length)
    {
        if (Glue.IsCollecting())
        {
            return Commit(start, length, length <= SmallCommit ? 0 : CollectorsReserve);
        }

        long result = Commit(start, length, HeapHeadroom);
        if (result >= 0)
        {
            s_allowance = 0;
            s_hasHeapFailed = false;
            s_isNativeMemoryShort = false;
        }
        else if (s_allowance >= (long)length)
        {
            result = Commit(start, length, CollectorsReserve);
            s_allowance -= result >= 0 ? (long)length : 0;
        }

        return result;
    }

    /// <summary>Returns what the nucleus does.</summary>
    public static long CommitNative(byte* start, ulong length)
    {
        if (Glue.IsCollecting())
        {
            return Commit(start, length, headroom: 0);
        }

        long result = Commit(start, length, HeapHeadroom);
        if (result != (long)NucleusError.OutOfMemory)
        {
            return result;
        }

        Allow(ref s_isNativeMemoryShort);
        return Commit(start, length, NativeHeadroom);
    }

    /// <summary>A thread's RAM is taken by the nucleus, so this tries a page in its place.</summary>
    public static bool HasRoomForThread()
    {
        if (Gate.Status.MemoryAvailable > HeapHeadroom)
        {
            return true;
        }

        byte* page = Mappings.Allocate(Limits.PageSize, MemoryAccess.ReadWrite);
        return page != null && Mappings.Unmap(page, Limits.PageSize) == 0;
    }

    public static void HeapFailed() => Allow(ref s_hasHeapFailed);

    /// <summary>While native memory crowds the heap out, the heap may have back some of what it returns.</summary>
    public static void HeapShrank(ulong length)
    {
        if (s_isNativeMemoryShort && s_allowance < ForException)
        {
            s_allowance = Math.Min(s_allowance + (long)length, ForException);
        }
    }

    private static void Allow(ref bool hasHappened)
    {
        if (!Interlocked.Exchange(ref hasHappened, true))
        {
            s_allowance += ForException;
        }
    }

    private static long Commit(byte* start, ulong length, long headroom) =>
        Gate.Call(NucleusCall.CommitMemory, (long)start, (long)length, headroom);
}
