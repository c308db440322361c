namespace CosmosKernel.Runtime.Memory;

/// <summary>Where a <see cref="Heap{TPages}"/> gets its memory, in whole pages.</summary>
internal unsafe interface IPageSource
{
    /// <summary>Returns null when there is none.</summary>
    static abstract byte* Map(ulong length);

    static abstract void Unmap(byte* start, ulong length);
}
