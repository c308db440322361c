namespace CosmosKernel.Shell.Commands.Processors.Stress;

/// <summary>One kind of work that knows its right results. Many threads run its rounds at once.</summary>
internal abstract class Load(string name)
{
    private long _rounds;

    public string Name => name;

    public long Rounds => Volatile.Read(ref _rounds);

    public void RunRound(Random random)
    {
        Work(random);
        Interlocked.Increment(ref _rounds);
    }

    /// <summary>Checks the sums, once every round has ended.</summary>
    public virtual void CheckTotals()
    {
    }

    protected static void Expect(string what, long expected, long actual)
    {
        if (actual != expected)
        {
            throw new CommandException($"{what} is {actual}, and should be {expected}");
        }
    }

    protected abstract void Work(Random random);
}
