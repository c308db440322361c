namespace CosmosKernel.Storage.Files;

/// <summary>
/// A lock on the bytes from <see cref="Start"/> up to <see cref="End"/>. The account stands for the process that holds it.
/// </summary>
internal readonly record struct RangeLock(MemoryAccount Process, FileHandle Handle, long Start, long End, LockKind Kind)
{
    /// <summary>What one takes of the heap, in a list that may be half empty.</summary>
    public const int Cost = 80;

    public bool IsEmpty => Start >= End || Kind == LockKind.None;

    public bool Overlaps(RangeLock other) => Start < other.End && other.Start < End;

    public bool StandsAgainst(RangeLock other) =>
        Process != other.Process && Overlaps(other) && !other.IsEmpty && (Kind == LockKind.Exclusive || other.Kind == LockKind.Exclusive);
}
