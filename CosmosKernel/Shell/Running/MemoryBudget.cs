using CosmosKernel.Shell.Display;

namespace CosmosKernel.Shell.Running;

/// <summary>
/// Commands share the kernel's heap with its drivers. One that would hold much asks here first, so that it is refused while the
/// others can still work. What it leaves behind goes back to the machine, where programs need it.
/// </summary>
/// <param name="total">The machine's memory, in bytes.</param>
/// <param name="measureFree">Tells how much of it the kernel's heap could still take.</param>
internal sealed class MemoryBudget(long total, Func<long> measureFree)
{
    /// <summary>Less than this is taken without asking.</summary>
    public const int Step = 1024 * 1024;

    private const int ReservedShare = 8;
    private const int NoticedShare = 16;
    private const long LargestMargin = 32 * 1024 * 1024;

    public static MemoryBudget Unlimited { get; } = new(long.MaxValue, () => long.MaxValue);

    public long Free => measureFree();

    /// <summary>What a command may take now.</summary>
    public long Available => Math.Max(Free - Math.Min(total / ReservedShare, LargestMargin), 0);

    /// <summary>Throws unless there is room for so many more bytes.</summary>
    /// <param name="bytes">What is about to be allocated.</param>
    /// <param name="purpose">What for, as in "to edit it".</param>
    public void Require(long bytes, string purpose)
    {
        if (!HasRoomFor(bytes))
        {
            string figures = $"that takes {Quantity.Bytes(bytes)} more, and {Quantity.Bytes(Available)} can be spared";
            throw new CommandException($"there is not enough memory {purpose}: {figures}");
        }
    }

    public bool HasRoomFor(long bytes)
    {
        if (bytes < Step || bytes <= Available)
        {
            return true;
        }

        Collect();
        return bytes <= Available;
    }

    /// <summary>Comes after a command. The collector would keep the pages of its garbage until the heap is next under pressure.</summary>
    public void GiveBack(long freeBefore)
    {
        if (freeBefore - Free > Math.Min(total / NoticedShare, LargestMargin))
        {
            Collect();
        }
    }

    private static void Collect() => GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
}
