namespace CosmosKernel.Platform.Terminal;

/// <summary>
/// Lets a token end the kernel's blocking reads and writes of the console, pipes and sockets, which take none themselves.
/// </summary>
internal static class ConsoleReads
{
    private static readonly AsyncLocal<CancellationToken> Current = new();

    public static CancellationToken Cancellation => Current.Value;

    /// <summary>
    /// Until the scope ends, reads by the caller and by the work it starts throw <see cref="OperationCanceledException"/> on cancellation.
    /// </summary>
    public static Scope CancelOn(CancellationToken cancellation)
    {
        var scope = new Scope(Current.Value);
        Current.Value = cancellation;
        return scope;
    }

    internal readonly struct Scope(CancellationToken outer) : IDisposable
    {
        public void Dispose() => Current.Value = outer;
    }
}
