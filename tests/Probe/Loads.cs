using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace CosmosKernel.Tests.Probe;

/// <summary>What a system must stay up under.</summary>
internal static class Loads
{
    private const int Megabyte = 1 << 20;

    public static void Run(string kind, int number)
    {
        Action<int> load = kind switch
        {
            "spinners" => Spin,
            "fill" => Fill,
            "churn" => Churn,
            "relay" => Relay,
            "sleepers" => Sleep,
            _ => throw new ArgumentException($"'{kind}' is not a load"),
        };
        load(number);
    }

    private static void Spin(int threads)
    {
        var go = new ManualResetEventSlim(false, spinCount: 0);
        for (int count = 0; count < threads; count++)
        {
            new Thread(() =>
            {
                go.Wait();
                while (true)
                {
                }
            }).Start();
        }

        go.Set();
    }

    /// <summary>Fills the heap with objects of one size, and then needs that memory again in one piece.</summary>
    private static void Fill(int size)
    {
        long taken = TakeAll(size);
        GC.KeepAlive(new byte[taken / 2]);
        Console.WriteLine($"{taken / Megabyte} MB, then {nameof(OutOfMemoryException)}");
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static long TakeAll(int size)
    {
        long taken = 0;
        object[]? link = null;
        try
        {
            for (; ; taken += size)
            {
                link = [link!, new byte[size]];
            }
        }
        catch (OutOfMemoryException)
        {
            GC.KeepAlive(link);
            return taken;
        }
    }

    /// <summary>Fills the heap while most of what it allocates dies young or old, so that every collection wins a little.</summary>
    private static void Churn(int size)
    {
        const int Kept = 1000;
        byte[][] recent = new byte[Kept][];
        object[]? link = null;
        try
        {
            for (int count = 0; ; count++)
            {
                recent[count % Kept] = new byte[3 * size];
                link = [link!, new byte[size]];
            }
        }
        catch (OutOfMemoryException)
        {
            Console.WriteLine(nameof(OutOfMemoryException));
            GC.KeepAlive(link);
        }
    }

    /// <summary>Starts itself and exits, so many times over.</summary>
    private static void Relay(int generations)
    {
        if (generations == 0)
        {
            File.WriteAllText("/tmp/relay", "arrived");
            return;
        }

        Process.Start("probe", $"load relay {generations - 1}");
    }

    private static void Sleep(int threads)
    {
        using var release = new ManualResetEventSlim(false, spinCount: 0);
        Thread[] sleepers = [.. Enumerable.Range(0, threads).Select(_ => new Thread(release.Wait))];
        Array.ForEach(sleepers, thread => thread.Start());
        GC.Collect();
        release.Set();
        Array.ForEach(sleepers, thread => thread.Join());
        Console.WriteLine($"{threads} threads");
    }
}
