namespace CosmosKernel.Storage.Files;

/// <summary>The advisory locks on one file: the ranges of <see cref="FileStream.Lock"/>, and the whole-file locks behind <see cref="FileShare"/>.</summary>
internal sealed class FileLocks
{
    /// <summary>The one-byte range that stands for the whole file. It lies before all real ranges, so the two kinds never meet.</summary>
    public const long WholeFile = -1;

    private readonly List<Held> _held = [];

    /// <summary>Sets an owner's lock on a range, unless another owner's stands against it.</summary>
    public bool TrySet(object owner, long start, long end, LockKind kind)
    {
        if (kind != LockKind.None
            && _held.Exists(held => held.Owner != owner && held.Overlaps(start, end) && (kind == LockKind.Exclusive || held.Kind == LockKind.Exclusive)))
        {
            return false;
        }

        for (int index = _held.Count - 1; index >= 0; index--)
        {
            Held held = _held[index];
            if (held.Owner == owner && held.Overlaps(start, end))
            {
                _held.RemoveAt(index);
                Keep(held with { End = start });
                Keep(held with { Start = end });
            }
        }

        Keep(new Held(owner, start, end, kind));
        return true;
    }

    public void ReleaseAll(object owner) => TrySet(owner, WholeFile, long.MaxValue, LockKind.None);

    private void Keep(Held held)
    {
        if (held.Start < held.End && held.Kind != LockKind.None)
        {
            _held.Add(held);
        }
    }

    private sealed record Held(object Owner, long Start, long End, LockKind Kind)
    {
        public bool Overlaps(long start, long end) => Start < end && start < End;
    }
}
