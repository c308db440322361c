namespace CosmosKernel.Terminal;

/// <summary>For the threads that bring keys or close descriptors, which a command's faulty callback must not end.</summary>
internal static class Cancelling
{
    public static void CancelQuietly(this CancellationTokenSource source)
    {
        try
        {
            source.Cancel();
        }
        catch (AggregateException)
        {
            // The token is cancelled all the same, and every other callback has run.
        }
    }
}
