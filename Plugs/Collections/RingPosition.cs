namespace CosmosKernel.Collections;

/// <summary>Where the items of a <see cref="Ring{T}"/> lie among its slots. Zero is an empty ring.</summary>
internal struct RingPosition
{
    public int Head;
    public int Count;
}
