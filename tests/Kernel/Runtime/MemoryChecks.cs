using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CosmosKernel.Core;

namespace CosmosKernel.Tests.Kernel.Runtime;

internal static class MemoryChecks
{
    private const int Kilobyte = 1 << 10, Megabyte = 1 << 20;
    private const long Gigabyte = 1 << 30;

    [Check]
    public static void GarbageIsFinalizedAndWeakReferencesClear()
    {
        var finalized = new StrongBox<bool>();
        WeakReference dropped = MakeGarbage(finalized);
        object kept = new();
        var held = new WeakReference(kept);
        GC.Collect();
        GC.WaitForPendingFinalizers();
        Expect.Equal((true, false, true), (finalized.Value, dropped.IsAlive, held.IsAlive));
        GC.KeepAlive(kept);
    }

    [Check(MemoryMB = 64)]
    public static void RunningOutOfMemoryIsSurvived()
    {
        // Large regions and then small ones take the heap to the top of its address range, and the GC to the end of its tables.
        foreach (int size in (int[])[Megabyte, 16 * Kilobyte])
        {
            long held = Exhaust(size);
            Expect.True(held is > 16 * Megabyte and < 64 * Megabyte, $"most of the RAM to be had in pieces of {size} bytes, not {held}");
            GC.Collect();
        }

        Expect.Equal(8 * Megabyte, Task.Run(() => new byte[8 * Megabyte].Length).Result);
    }

    [Check(MemoryMB = 64)]
    public static void GarbageIsReclaimed()
    {
        // Survivors of mixed sizes reach every generation and the large object heap.
        byte[][] recent = new byte[256][];
        for (long churned = 0, i = 0; churned < 2 * Gigabyte; i++)
        {
            byte slot = (byte)i;
            Expect.True(recent[slot] is null || (recent[slot][0] == slot && recent[slot][^1] == slot));
            byte[] fresh = recent[slot] = new byte[i % 101 == 0 ? 200 * Kilobyte : 1 + (i % 7 * 4 * Kilobyte)];
            Expect.Equal(0, fresh[0] | fresh[^1]);
            fresh[0] = fresh[^1] = slot;
            churned += fresh.Length;
        }
    }

    [Check(MemoryMB = 8192)]
    public static void MuchRamMakesCollectionsRare()
    {
        const int Garbage = 64 * Megabyte, YoungGeneration = 8 * Megabyte;
        GC.Collect();
        int before = GC.CollectionCount(0);
        for (int i = 0; i < Garbage / Kilobyte; i++)
        {
            Opaque.Value(new byte[Kilobyte]);
        }

        int collections = GC.CollectionCount(0) - before;
        Expect.True(collections <= (Garbage / YoungGeneration) + 1, $"one for each 8 MB, not {collections}");
    }

    [Check(MemoryMB = 64)]
    public static void TenThousandThreadsLoseNoMemory()
    {
        const int Threads = 10_000, Tolerance = 256 * Kilobyte;
        StartAndJoin(Threads / 20);
        long before = FreeAfterCollection();
        Expect.Equal(Threads, StartAndJoin(Threads));
        long lost = before - FreeAfterCollection();
        Expect.True(lost < Tolerance, $"no loss, not {lost} bytes");
    }

    [Check(MemoryMB = 64)]
    public static unsafe void NativeMemoryIsFreedAndItsEndIsAnException()
    {
        for (int i = 0; i < 100; i++)
        {
            nuint size = (nuint)(1 + (i * 40 * Kilobyte));
            byte* block = (byte*)NativeMemory.AllocZeroed(size);
            Expect.Equal(0, block[size - 1]);
            block[size - 1] = 1;
            NativeMemory.Free(block);
        }

        Expect.Throws<OutOfMemoryException>(() => NativeMemory.Alloc((nuint)Gigabyte));
    }

    [Check(MemoryMB = 8192)]
    public static void RamAbove4GBIsUsed()
    {
        // QEMU's PC keeps 3 GB below the 4 GB line.
        Expect.True(Statistics.Memory.TotalAbove4GB > (5 * Gigabyte) - Megabyte);
        Expect.True(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes > 7 * Gigabyte);

        long before = Statistics.Memory.FreeAbove4GB;
        List<long[]> blocks = [];
        while (before - Statistics.Memory.FreeAbove4GB < 32 * Megabyte)
        {
            long[] block = new long[Megabyte];
            Array.Fill(block, blocks.Count);
            blocks.Add(block);
        }

        Expect.True(blocks.Index().All(block => !block.Item.AsSpan().ContainsAnyExcept(block.Index)));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference MakeGarbage(StrongBox<bool> finalized) => new(new Finalizable(finalized));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static long Exhaust(int size)
    {
        List<byte[]> hoard = new(64 * Megabyte / size);
        Expect.Throws<OutOfMemoryException>(() =>
        {
            while (true)
            {
                hoard.Add(new byte[size]);
                hoard[^1].AsSpan().Fill(1);
            }
        });
        long held = (long)hoard.Count * size;
        hoard.Clear();
        return held;
    }

    private static int StartAndJoin(int threads)
    {
        int ran = 0;
        for (int i = 0; i < threads; i++)
        {
            var thread = new Thread(() => ran++);
            thread.Start();
            thread.Join();
        }

        return ran;
    }

    internal static long FreeAfterCollection()
    {
        GC.Collect();
        GC.WaitForPendingFinalizers();
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        return Statistics.Memory.Free;
    }

    private sealed class Finalizable(StrongBox<bool> finalized)
    {
        ~Finalizable() => finalized.Value = true;
    }
}
