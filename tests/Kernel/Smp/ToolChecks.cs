using System.Diagnostics;
using CosmosKernel.Core;

namespace CosmosKernel.Tests.Kernel.Smp;

/// <summary>The nucleus's tools, as a user's kernel has them.</summary>
internal static class ToolChecks
{
    private static readonly TimeSpan Moment = TimeSpan.FromMilliseconds(2.5);

    [Check(Cpus = 4)]
    public static void ATicketLockLosesNoUpdateWhileTheCollectorMovesIt()
    {
        const int Threads = 6, Rounds = 500;
        var total = new TicketLock<long>(0);
        using (var crew = new Crew())
        {
            for (int count = 0; count < Threads; count++)
            {
                crew.Start(Crew.AnyCpu, () =>
                {
                    for (int round = 0; round < Rounds; round++)
                    {
                        using var held = total.Lock();
                        long seen = held.Value;
                        Thread.Yield();
                        held.Value = seen + 1;
                    }
                });
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Forced, blocking: true, compacting: true);
            }
        }

        using var result = total.Lock();
        Expect.Equal(Threads * Rounds, result.Value);
    }

    [Check(Cpus = 4)]
    public static void ATicketLockServesInOrderOfArrival()
    {
        const int Waiters = 40;
        var order = new TicketLock<List<int>>([]);
        using (var crew = new Crew())
        using (order.Lock())
        {
            foreach (int number in Enumerable.Range(0, Waiters))
            {
                crew.Start(Crew.AnyCpu, () =>
                {
                    using var held = order.Lock();
                    held.Value.Add(number);
                });
                Crew.Await(() => order.Contenders == number + 2, "the thread to queue");
            }
        }

        using var result = order.Lock();
        Expect.True(result.Value.SequenceEqual(Enumerable.Range(0, Waiters)), $"a rising order, not {string.Join(' ', result.Value)}");
    }

    [Check]
    public static void ATicketLockRefusesMisuse()
    {
        var data = new TicketLock<string>("");
        using (data.Lock())
        {
            Expect.Throws<LockRecursionException>(() => data.Lock());
        }

        Expect.Throws<SynchronizationLockException>(() =>
        {
            var held = data.Lock();
            held.Dispose();
            held.Dispose();
            held.Value = "late";
        });
        Expect.Equal(0, data.Contenders);
    }

    [Check]
    public static void BellsRingInOrderAndNeverEarly()
    {
        List<(int Number, TimeSpan Time)> rings = [];
        using var done = new CountdownEvent(3);
        var clock = Stopwatch.StartNew();
        Bell Make(int number) => new(() =>
        {
            rings.Add((number, clock.Elapsed));
            done.Signal();
        });

        Bell cancelled = Make(0), last = Make(3);
        cancelled.RingAfter(TimeSpan.MaxValue);
        last.RingAfter(TimeSpan.FromHours(1));
        Expect.True(last.IsPending && last.Residual.TotalMinutes is > 59 and <= 60, $"an hour to go, not {last.Residual}");
        Make(1).RingAfter(Moment);
        Make(2).RingAfter(2 * Moment);
        last.RingAfter(3 * Moment);
        GC.Collect();
        done.Wait();
        Expect.Equal("1 2 3", string.Join(' ', rings.Select(ring => ring.Number)));
        Expect.True(rings.TrueForAll(ring => ring.Time >= ring.Number * Moment));
        Expect.Equal((true, false), (cancelled.Cancel(), last.Cancel()));
        Expect.Equal((false, TimeSpan.Zero), (cancelled.IsPending, cancelled.Residual));
        Expect.Throws<ArgumentOutOfRangeException>(() => last.RingEvery(TimeSpan.Zero));
        Expect.Throws<ArgumentOutOfRangeException>(() => last.RingAfter(-Moment));
    }

    [Check]
    public static void APeriodicBellOutlivesAnExceptionAndCanCancelItself()
    {
        const int Rings = 10;
        int count = 0;
        Bell bell = null;
        bell = new Bell(() =>
        {
            if (Interlocked.Increment(ref count) == Rings)
            {
                bell.Cancel();
            }

            throw new InvalidOperationException("cracked");
        });
        var clock = Stopwatch.StartNew();
        bell.RingEvery(Moment);
        Crew.Await(() => !bell.IsPending, "the last ring");
        Expect.True(clock.Elapsed >= Rings * Moment);
        Thread.Sleep(4 * Moment);
        Expect.Equal(Rings, count);
        Expect.Contains("bell: cracked", KernelLog.Read());
    }

    [Check]
    public static void CancelWaitsForARingThatWouldSetItsBellAgain()
    {
        bool isRinging = false;
        Bell bell = null;
        bell = new Bell(() =>
        {
            Volatile.Write(ref isRinging, true);
            Thread.Sleep(8 * Moment);
            bell.RingAfter(TimeSpan.Zero);
            Volatile.Write(ref isRinging, false);
        });
        bell.RingAfter(TimeSpan.Zero);
        Crew.Await(() => Volatile.Read(ref isRinging), "the first ring");
        bell.Cancel();
        Expect.Equal((false, false), (Volatile.Read(ref isRinging), bell.IsPending));
    }

    [Check(Cpus = 4)]
    public static void WorkRunsOnTheCpuThatIsNamed()
    {
        ulong usual = CurrentThread.Affinity;
        Expect.Equal(0b1111UL, usual);
        foreach (int cpu in (int[])[3, 0, 2, 1])
        {
            Expect.Equal(cpu, CurrentThread.RunOn(cpu, () => CurrentThread.Cpu));
        }

        Expect.Throws<FormatException>(() => CurrentThread.RunOn(2, (Action)(() => throw new FormatException())));
        Expect.Throws<ArgumentOutOfRangeException>(() => CurrentThread.RunOn(4, () => 0));
        Expect.Equal(usual, CurrentThread.Affinity);
    }

    [Check]
    public static void ABitmapNamesThePortsThatItAllows()
    {
        var map = new IoPermissionBitmap(maxPort: 0x80);
        Expect.Equal(("", 18, (ushort)0x87), (map.ToString(), map.Size, map.MaxPort));
        Array.ForEach<ushort>([0x70, 0x71, 0x87], port => map.SetPortChecked(port, isChecked: false));
        Expect.Equal(("0x70-0x71,0x87", "FCFF7FFF"), (map.ToString(), Convert.ToHexString(map.Bytes[^4..])));
        Expect.Equal((true, false, false), (map.AllowsAccess(0x70, 2), map.AllowsAccess(0x71, 2), map.AllowsAccess(0x87, 2)));
        Expect.Equal((true, false), (map.IsPortChecked(0x88), map.Equals(new IoPermissionBitmap(0x80))));
        Expect.Equal(new IoPermissionBitmap(), new IoPermissionBitmap(0xFFF8));
        Expect.Throws<ArgumentOutOfRangeException>(() => map.SetPortChecked(0x88, isChecked: false));
        Expect.Throws<ArgumentOutOfRangeException>(() => map.AllowsAccess(0x70, 3));
    }
}
