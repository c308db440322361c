using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CosmosKernel.Tests.Kernel.Runtime;

/// <summary>Each way of using up the RAM ends in an exception, after which the system goes on.</summary>
internal static class ExhaustionChecks
{
    private const int Kilobyte = 1 << 10, Megabyte = 1 << 20;

    [Check(MemoryMB = 64)]
    public static void BySmallObjectsOnSeveralThreads()
    {
        int refused = 0;
        using var together = new Barrier(3);
        List<Thread> threads = [.. Enumerable.Range(0, together.ParticipantCount).Select(_ => new Thread(() =>
        {
            together.SignalAndWait();
            try
            {
                Chain();
            }
            catch (OutOfMemoryException)
            {
                Interlocked.Increment(ref refused);
            }
        }))];
        threads.ForEach(thread => thread.Start());
        threads.ForEach(thread => thread.Join());
        Expect.Equal(threads.Count, refused);
        ExpectRecovery();
    }

    /// <summary>
    /// The collector keeps the RAM of small objects apart from that of large ones, and must give up the one for the other.
    /// </summary>
    [Check(MemoryMB = 64)]
    public static void ByObjectsOfEachSizeInTurn()
    {
        foreach (int size in (int[])[200, Megabyte, 30 * Kilobyte, 8 * Megabyte, 100 * Kilobyte, 1000])
        {
            long taken = Fill(size);
            Expect.True(taken >= 24 * Megabyte, $"most of the RAM in objects of {size} bytes, not {taken}");
        }
    }

    /// <summary>Booted tests and the soak run these two for the garbage that they leave.</summary>
    [Check(MemoryMB = 64)]
    public static void BySmallObjects() => Expect.True(Fill(200) > 8 * Megabyte);

    [Check(MemoryMB = 64)]
    public static void ByLargeObjects() => Expect.True(Fill(Megabyte) > 8 * Megabyte);

    [Check(MemoryMB = 64)]
    public static unsafe void GarbageMakesWayForNativeBlocks()
    {
        Fill(1000);
        NativeMemory.Free(NativeMemory.Alloc(24 * Megabyte));
    }

    [Check(MemoryMB = 64)]
    public static void ByThreads()
    {
        using var release = new ManualResetEventSlim(false, spinCount: 0);
        List<Thread> threads = new(4 * Kilobyte);
        Expect.Throws<OutOfMemoryException>(() =>
        {
            while (true)
            {
                var thread = new Thread(release.Wait);
                thread.Start();
                threads.Add(thread);
            }
        });
        release.Set();
        threads.ForEach(thread => thread.Join());
        Expect.True(threads.Count > 500, $"many threads, not {threads.Count}");
        ExpectRecovery();
    }

    [Check(MemoryMB = 64)]
    public static unsafe void ByNativeBlocksWithCollectionsMeanwhile()
    {
        List<nint> blocks = new(64 * Kilobyte);
        foreach (int size in (int[])[Megabyte, 64 * Kilobyte, 2 * Kilobyte])
        {
            Expect.Throws<OutOfMemoryException>(() =>
            {
                while (true)
                {
                    blocks.Add((nint)NativeMemory.Alloc((nuint)size));
                }
            });
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Forced, blocking: true, compacting: true);
        }

        blocks.ForEach(block => NativeMemory.Free((void*)block));
        ExpectRecovery();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Chain()
    {
        for (object[] link = null; ;)
        {
            link = Opaque.Value<object[]>([link, new byte[1000]]);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static long Fill(int size)
    {
        long taken = 0;
        try
        {
            for (object[] link = null; ; taken += size)
            {
                link = Opaque.Value<object[]>([link, new byte[size]]);
            }
        }
        catch (OutOfMemoryException)
        {
            return taken;
        }
    }

    private static void ExpectRecovery()
    {
        GC.Collect();
        GC.WaitForPendingFinalizers();
        Expect.Equal(16 * Megabyte, Task.Run(() => new byte[16 * Megabyte].Length).Result);
    }
}
