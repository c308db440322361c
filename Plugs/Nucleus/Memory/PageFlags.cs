namespace CosmosKernel.Nucleus.Memory;

/// <summary>The bits of a page table entry beside its frame: SDM volume 3, 5.5.4.</summary>
[Flags]
internal enum PageFlags : ulong
{
    None = 0,
    Present = 1 << 0,
    Writable = 1 << 1,
    User = 1 << 2,

    // These two index the attribute table that CpuFeatures sets.
    WriteCombining = 1 << 3,
    Uncached = WriteCombining | (1 << 4),
    Large = 1 << 7,

    /// <summary>Ours: the frame is freed with the mapping.</summary>
    Owned = 1 << 9,

    /// <summary>Ours: other processes map the frame too, so it must never become writable.</summary>
    Shared = 1 << 10,
    NoExecute = 1UL << 63,

    Access = Present | Writable | NoExecute,
}
