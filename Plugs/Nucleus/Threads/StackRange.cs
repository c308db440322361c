namespace CosmosKernel.Nucleus.Threads;

/// <summary>A stack that gets its pages as it grows, above a gap that never has any.</summary>
internal readonly struct StackRange(ulong start, ulong length)
{
    public const ulong GapSize = 64 * 1024;

    public ulong Start => start;

    public ulong Length => length;

    public ulong Bottom => start + GapSize;

    public ulong Top => start + length;

    public bool Holds(ulong address) => address >= Bottom && address < Top;

    /// <summary>Whether the address is in the stack or in its gap.</summary>
    public bool Spans(ulong address) => address - start < length;
}
