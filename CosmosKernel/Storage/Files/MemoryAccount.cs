namespace CosmosKernel.Storage.Files;

/// <summary>
/// The bytes of the kernel's heap that one process has caused it to hold. What may outlive the process, such as a pipe, keeps the
/// account and refunds it in the end, so an account refers to no process. Thread-safe.
/// </summary>
/// <param name="limit">The most that may be charged.</param>
/// <param name="shared">An account that is charged the same, together with other processes.</param>
/// <param name="hasFreeMemory">Is asked each time that the balance grows by another step.</param>
internal sealed class MemoryAccount(long limit, MemoryAccount? shared = null, Func<bool>? hasFreeMemory = null)
{
    private const long Step = 64 * 1024;

    private long _balance;

    /// <summary>The kernel's own.</summary>
    public static MemoryAccount Unlimited { get; } = new(long.MaxValue);

    public static Refusal Exhausted => new(FileError.OutOfMemory, "The program has used up its share of the kernel's memory");

    public long Balance => Volatile.Read(ref _balance);

    public bool TryCharge(long bytes)
    {
        long balance = Interlocked.Add(ref _balance, bytes);
        bool beginsStep = balance / Step != (balance - bytes) / Step;
        bool fits = (balance <= limit || bytes == 0) && (!beginsStep || hasFreeMemory is null || hasFreeMemory());
        if (fits && (shared is null || shared.TryCharge(bytes)))
        {
            return true;
        }

        Interlocked.Add(ref _balance, -bytes);
        return false;
    }

    public void Charge(long bytes)
    {
        if (!TryCharge(bytes))
        {
            throw Exhausted.ToException();
        }
    }

    public void Refund(long bytes)
    {
        Interlocked.Add(ref _balance, -bytes);
        shared?.Refund(bytes);
    }
}
