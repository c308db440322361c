using System.Diagnostics;
using CosmosKernel.Core;

namespace CosmosKernel.Shell.Commands.Processors.Stress;

/// <summary>Two threads for each CPU, one bound to it and one free, that each take the loads in turn until one fails or the time is up.</summary>
internal sealed class StressRun(Load[] loads, int cpus)
{
    /// <summary>A round takes milliseconds. This allows for a host that gives the machine hardly any time.</summary>
    private static readonly TimeSpan StuckAfter = TimeSpan.FromSeconds(120);

    /// <summary>How soon a failure ends the run.</summary>
    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(250);

    private readonly Load?[] _current = new Load?[2 * cpus];
    private volatile bool _isOver;
    private volatile string? _failure;

    public int Workers => _current.Length;

    /// <summary>Returns what went wrong first, or null.</summary>
    public string? Run(TimeSpan time, CancellationToken cancellation)
    {
        Thread[] threads = [.. Enumerable.Range(0, Workers).Select(worker => new Thread(() => Work(worker)) { Name = $"stress {worker}", IsBackground = true })];
        try
        {
            Array.ForEach(threads, thread => thread.Start());
            long start = Stopwatch.GetTimestamp();
            while (_failure is null && time - Stopwatch.GetElapsedTime(start) is { Ticks: > 0 } left && Durations.Wait(left < Glance ? left : Glance, cancellation))
            {
            }
        }
        finally
        {
            _isOver = true;
        }

        long end = Stopwatch.GetTimestamp();
        foreach ((int worker, Thread thread) in threads.Index())
        {
            if (!thread.Join(TimeSpan.FromTicks(Math.Max(0, (StuckAfter - Stopwatch.GetElapsedTime(end)).Ticks))))
            {
                Fail($"{_current[worker]?.Name}: the thread '{thread.Name}' is stuck");
            }
        }

        Array.ForEach(loads, load => Attempt(load, load.CheckTotals));
        return _failure;
    }

    private void Work(int worker)
    {
        var random = new Random(worker);
        ulong home = worker < cpus ? 1UL << worker : ulong.MaxValue;

        // However short the time, each thread runs each load.
        for (long round = 0; _failure is null && (!_isOver || round < loads.Length); round++)
        {
            Load load = _current[worker] = loads[(worker + round) % loads.Length];
            Attempt(load, () =>
            {
                CurrentThread.Affinity = home;
                load.RunRound(random);
            });
        }
    }

    private void Attempt(Load load, Action action)
    {
        try
        {
            action();
        }
        catch (Exception error)
        {
            Fail($"{load.Name}: {error.Message}");
        }
    }

    private void Fail(string failure) => Interlocked.CompareExchange(ref _failure, failure, null);
}
