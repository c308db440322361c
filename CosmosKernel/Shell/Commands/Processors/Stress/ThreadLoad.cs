namespace CosmosKernel.Shell.Commands.Processors.Stress;

/// <summary>Starts a thread of some priority, which takes a CPU fault as an exception and ends.</summary>
internal sealed class ThreadLoad() : Load("threads")
{
    protected override void Work(Random random)
    {
        int zero = random.Next(1), faults = 0;
        var thread = new Thread(() =>
        {
            try
            {
                faults = int.MaxValue / zero;
            }
            catch (DivideByZeroException)
            {
                faults++;
            }
        })
        { Priority = (ThreadPriority)random.Next((int)ThreadPriority.Highest + 1) };
        thread.Start();
        thread.Join();
        Expect("the count of faults that a new thread caught", 1, faults);
    }
}
