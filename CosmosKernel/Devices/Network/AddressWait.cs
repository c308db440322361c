using CosmosKernel.Network;

namespace CosmosKernel.Devices;

/// <summary>Waits for those who set up the cards.</summary>
internal static class AddressWait
{
    /// <summary>Until all cards are there, with or without addresses.</summary>
    public static void ForCards(CancellationToken cancellation) =>
        SpinWait.SpinUntil(() => DeviceBoot.HaveDriversStarted || cancellation.IsCancellationRequested, TimeSpan.FromMinutes(1));

    /// <summary>Waits until a condition on the links and addresses holds. Returns false if the time runs out first.</summary>
    public static bool Until(NetworkStack stack, Func<bool> condition, TimeSpan limit, CancellationToken cancellation)
    {
        var met = new TaskCompletionSource();
        stack.Changed += Test;
        try
        {
            Test();
            return met.Task.Wait(limit, cancellation);
        }
        finally
        {
            stack.Changed -= Test;
        }

        void Test()
        {
            if (condition())
            {
                met.TrySetResult();
            }
        }
    }
}
