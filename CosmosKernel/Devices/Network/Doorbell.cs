using CosmosKernel.Core;

namespace CosmosKernel.Devices;

/// <summary>
/// Rings for a card on one thread at a time. An emulator sends the frames within the write to the register, so whoever comes meanwhile
/// does not wait, and leaves the next ring to the thread that is at it.
/// </summary>
internal sealed class Doorbell(Action ring)
{
    private int _requests;

    /// <summary>If ringing throws, nobody rings again.</summary>
    public void Request()
    {
        // The others' frames wait for this thread.
        CurrentThread.BeginUrgent();
        try
        {
            for (int requests = Interlocked.Increment(ref _requests) == 1 ? 1 : 0; requests > 0;)
            {
                ring();
                requests = Interlocked.Add(ref _requests, -requests);
            }
        }
        finally
        {
            CurrentThread.EndUrgent();
        }
    }
}
