using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace CosmosKernel.Nucleus.Threads;

/// <summary>The threads that wait on an address, which is what every lock and sleep above the nucleus is made of. Level ½.</summary>
internal unsafe struct AddressWaiters
{
    private const int BucketBits = 10;
    private const ulong GoldenRatio = 0x9E37_79B9_7F4A_7C15;

    private Buckets _buckets;

    /// <summary>The caller has compared the word under the same hold of the Guard, so no wake-up can fall between.</summary>
    public long Wait(ulong address, long deadline)
    {
        Instructions.CurrentThread()->WaitAddress = address;
        return Scheduler.Block(ref BucketOf(address), ThreadActivity.Waiting, deadline);
    }

    /// <summary>Wakes the longest waiters, and returns how many.</summary>
    public long Wake(Process* process, ulong address, long count)
    {
        long woken = 0;
        for (NucleusThread* thread = BucketOf(address).First; thread != null && woken < count;)
        {
            NucleusThread* next = thread->Next;
            if (thread->WaitAddress == address && thread->Process == process)
            {
                Scheduler.Wake(thread, 0);
                woken++;
            }

            thread = next;
        }

        return woken;
    }

    [UnscopedRef]
    private ref ThreadList BucketOf(ulong address) => ref _buckets[(int)((address * GoldenRatio) >> (64 - BucketBits))];

    [InlineArray(1 << BucketBits)]
    private struct Buckets
    {
        private ThreadList _first;
    }
}
