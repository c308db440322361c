using CosmosKernel.Storage.Blocks;

namespace CosmosKernel.Storage.Fat.Checking;

/// <summary>The changes to directories and chains that a check has decided on. Nothing is written before <see cref="Apply"/>.</summary>
internal sealed class RepairPlan
{
    private readonly Dictionary<long, DirectorySlot> _early = [];
    private readonly Dictionary<long, DirectorySlot> _slots = [];
    private readonly List<uint> _ends = [];

    /// <summary>For a slot that must be on the disk before the others change.</summary>
    public void WriteFirst(long offset, DirectorySlot slot) => _early[offset] = slot;

    public void Write(long offset, DirectorySlot slot) => _slots[offset] = slot;

    public void EndChainAt(uint cluster) => _ends.Add(cluster);

    /// <summary>An entry gives up its clusters before the chain does, so a power cut leaves no new damage.</summary>
    public void Apply(BlockCache cache, FatTable table)
    {
        Store(cache, _early);
        cache.Flush();
        Store(cache, _slots);
        cache.Flush();
        _ends.ForEach(cluster => table.Set(cluster, FatTable.EndOfChain));
        cache.Flush();
    }

    private static void Store(BlockCache cache, Dictionary<long, DirectorySlot> slots)
    {
        foreach (long offset in slots.Keys)
        {
            DirectorySlot slot = slots[offset];
            cache.Write(offset, slot.Bytes);
        }
    }
}
