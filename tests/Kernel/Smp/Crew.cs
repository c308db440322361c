using System.Runtime.ExceptionServices;
using CosmosKernel.Core;

namespace CosmosKernel.Tests.Kernel.Smp;

/// <summary>Threads that work until the crew is disposed, which also throws what they threw.</summary>
internal sealed class Crew : IDisposable
{
    public const ulong AnyCpu = ulong.MaxValue;

    /// <summary>It only ends a check that has failed.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    private readonly List<Thread> _threads = [];
    private volatile bool _isOver;
    private ExceptionDispatchInfo _failure;

    public bool IsOver => _isOver;

    public static ulong Only(int cpu) => 1UL << cpu;

    public static void Await(Func<bool> condition, string what) => Expect.True(SpinWait.SpinUntil(condition, Patience), what);

    /// <summary>Runs work on a thread of its own, bound to one CPU, and waits for it.</summary>
    public static void On(int cpu, Action work)
    {
        using var crew = new Crew();
        crew.Start(Only(cpu), work);
    }

    /// <summary>Returns the nucleus's id of the new thread, once that is on one of its CPUs.</summary>
    public int Start(ulong cpus, Action work, ThreadPriority priority = ThreadPriority.Normal)
    {
        var id = new TaskCompletionSource<int>();
        var thread = new Thread(() =>
        {
            try
            {
                CurrentThread.Affinity = cpus;
                id.SetResult(CurrentThread.Id);
                work();
            }
            catch (Exception failure)
            {
                _failure ??= ExceptionDispatchInfo.Capture(failure);
                id.TrySetResult(0);
            }
        })
        { Priority = priority };
        _threads.Add(thread);
        thread.Start();
        return id.Task.Result;
    }

    /// <summary>Starts a thread that never leaves its CPU of its own accord.</summary>
    public int Spin(ulong cpus, ThreadPriority priority = ThreadPriority.Normal) => Start(cpus, SpinUntilOver, priority);

    public void SpinUntilOver()
    {
        while (!_isOver)
        {
        }
    }

    public void Dispose()
    {
        _isOver = true;
        _threads.ForEach(thread => thread.Join());
        _failure?.Throw();
    }
}
