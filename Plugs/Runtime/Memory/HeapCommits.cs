using CosmosKernel.Runtime.Program;

namespace CosmosKernel.Runtime.Memory;

/// <summary>
/// What follows when the managed heap is refused RAM. The GC can have no fixed limit, since others take and give back RAM all the time.
/// It learns of the end by a refusal, and then gives up too early, in three ways (gc.cpp):
/// <list type="bullet">
/// <item>It returns its free regions at 160 KB for each millisecond since it last did, and none within 100 ms.</item>
/// <item>It keeps as many free regions as it expects small objects to need, which after a full heap is most of the RAM.</item>
/// <item>After a full collection that freed little, it makes the next five partial, even the last one before the exception.</item>
/// </list>
/// </summary>
internal static unsafe class HeapCommits
{
    // The GC commits less than this at a time for small objects.
    private const ulong LargeCommit = 80 * 1024;

    // As the time of the GC's last decommit: far enough back to allow it the most, and near enough for its subtraction.
    private const long LongAgo = long.MinValue / 2;

    // A heap that is full again so soon, with less than this share of the RAM won, would only spend its time collecting.
    private const long FutileWithin = 5 * Limits.NanosecondsPerSecond;
    private const long FutileShare = 32;

    private const long Yes = -1;

    // Places in the GC's counts of what it has committed.
    private const int SmallObjects = 0;
    private const int LargeObjects = 1;
    private const int FreeRegions = 3;

    private const long NotRefused = long.MaxValue;

    private static long s_compactionsAtRefusal = NotRefused;
    private static bool s_wasSmallRefused;
    private static long s_committedSinceRetry;
    private static long s_futileUntil;

    private static long FullCompactions => Glue.FullCompactions() == null ? 0 : *Glue.FullCompactions();

    /// <summary>Grows the managed heap, and returns what the nucleus does.</summary>
    public static long Commit(byte* start, ulong length)
    {
        long result = Reserves.CommitHeap(start, length);
        if (result >= 0)
        {
            s_committedSinceRetry += (long)length;
            s_compactionsAtRefusal = Glue.IsCollecting() ? s_compactionsAtRefusal : NotRefused;
            return result;
        }

        s_wasSmallRefused = Glue.IsCollecting() ? s_wasSmallRefused : length < LargeCommit;
        s_compactionsAtRefusal = Math.Min(s_compactionsAtRefusal, FullCompactions);
        if (Glue.LastDecommit() != null)
        {
            *Glue.LastDecommit() = LongAgo;
        }

        return result;
    }

    /// <summary>The GC has given up on an allocation. Returns all ones for an aggressive collection and another try, and else 0.</summary>
    [RuntimeExport("plug_allocation_failed")]
    public static long AllocationFailed(int isSecondTry)
    {
        bool wonLittle = s_wasSmallRefused && s_committedSinceRetry < Gate.Status.MemoryLimit / FutileShare;
        bool givesUp = isSecondTry != 0 || (wonLittle && Gate.Now < s_futileUntil) || IsFullOfLiveSmallObjects();
        s_compactionsAtRefusal = NotRefused;
        s_wasSmallRefused = false;
        s_committedSinceRetry = 0;
        if (givesUp)
        {
            // Whoever catches the exception may let go of much, so the next failure gets its collection.
            s_futileUntil = 0;
            Reserves.HeapFailed();
            return 0;
        }

        s_futileUntil = Gate.Now + FutileWithin;
        return Yes;
    }

    /// <summary><c>GCToEEInterface::HandleFatalError</c>. The runtime's own returns, and the collector then writes past its list.</summary>
    [RuntimeExport("plug___wrap__ZN15GCToEEInterface16HandleFatalErrorEj")]
    public static void CollectorFailed() => Failure.Abort("the garbage collector found no memory for its own lists, or a damaged heap"u8);

    /// <summary>The GC has just compacted them itself, and holds little else. One more collection would win nothing.</summary>
    private static bool IsFullOfLiveSmallObjects()
    {
        long* committed = Glue.CommittedByHeap();
        if (!s_wasSmallRefused || committed == null || FullCompactions <= s_compactionsAtRefusal)
        {
            return false;
        }

        return committed[LargeObjects] + committed[FreeRegions] < committed[SmallObjects] / FutileShare;
    }
}
