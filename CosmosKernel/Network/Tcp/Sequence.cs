namespace CosmosKernel.Network;

/// <summary>A place in a stream. The numbers wrap, so they compare by their difference.</summary>
internal readonly record struct Sequence(uint Value)
{
    public static Sequence operator +(Sequence place, int count) => new(place.Value + (uint)count);

    public static Sequence operator -(Sequence place, int count) => new(place.Value - (uint)count);

    public static int operator -(Sequence left, Sequence right) => (int)(left.Value - right.Value);

    public static bool operator <(Sequence left, Sequence right) => left - right < 0;

    public static bool operator >(Sequence left, Sequence right) => left - right > 0;

    public static bool operator <=(Sequence left, Sequence right) => left - right <= 0;

    public static bool operator >=(Sequence left, Sequence right) => left - right >= 0;

    public static Sequence Min(Sequence left, Sequence right) => left < right ? left : right;

    public static Sequence Max(Sequence left, Sequence right) => left > right ? left : right;

    /// <summary>Both ends count. Unlike two comparisons, it holds for a number that is half the space away.</summary>
    public bool IsWithin(Sequence first, Sequence last) => Value - first.Value <= last.Value - first.Value;
}

/// <summary>From <paramref name="Start"/> up to, and not including, <paramref name="End"/>.</summary>
internal readonly record struct SequenceRange(Sequence Start, Sequence End)
{
    public int Length => End - Start;
}
