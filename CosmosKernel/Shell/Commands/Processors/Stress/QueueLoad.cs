using System.Collections.Concurrent;

namespace CosmosKernel.Shell.Commands.Processors.Stress;

/// <summary>Passes numbers between threads through a lock-free queue and a semaphore. All that goes in must come out.</summary>
internal sealed class QueueLoad() : Load("queues")
{
    private const int Items = 200;

    private readonly ConcurrentQueue<int> _queue = new();
    private long _sent;
    private long _received;

    public override void CheckTotals() => Expect("the sum that came out of the queue", _sent, _received);

    protected override void Work(Random random)
    {
        // The pool's thread takes no more than this one has put in, so the queue is never empty for it.
        using var available = new SemaphoreSlim(0);
        Task receiver = Task.Run(async () =>
        {
            for (int item = 0; item < Items; item++)
            {
                await available.WaitAsync();
                Interlocked.Add(ref _received, _queue.TryDequeue(out int number) ? number : 0);
            }
        });
        for (int item = 0; item < Items; item++)
        {
            int number = random.Next();
            Interlocked.Add(ref _sent, number);
            _queue.Enqueue(number);
            available.Release();
        }

        receiver.GetAwaiter().GetResult();
    }
}
