namespace CosmosKernel.Shell.Commands.Processors.Stress;

/// <summary>Counts under three kinds of lock, in steps that lose an update unless the lock excludes.</summary>
internal sealed class LockLoad() : Load("locks")
{
    private const int Steps = 200;
    private const int StepsPerYield = 50;

    private readonly Lock _lock = new();
    private readonly object _monitor = new();
    private SpinLock _spinLock = new(enableThreadOwnerTracking: false);
    private long _underLock;
    private long _underMonitor;
    private long _underSpinLock;

    public override void CheckTotals()
    {
        Expect("the count under a Lock", Rounds * Steps, _underLock);
        Expect("the count under a Monitor", Rounds * Steps, _underMonitor);
        Expect("the count under a SpinLock", Rounds * Steps, _underSpinLock);
    }

    protected override void Work(Random random)
    {
        for (int step = 0; step < Steps; step++)
        {
            lock (_lock)
            {
                Count(ref _underLock, random);
            }

            lock (_monitor)
            {
                Count(ref _underMonitor, random);
            }

            bool isTaken = false;
            _spinLock.Enter(ref isTaken);
            Count(ref _underSpinLock, random);
            _spinLock.Exit();
        }
    }

    private static void Count(ref long counter, Random random)
    {
        long seen = Volatile.Read(ref counter);
        if (random.Next(StepsPerYield) == 0)
        {
            Thread.Yield();
        }

        Volatile.Write(ref counter, seen + 1);
    }
}
