namespace CosmosKernel.Storage.Fat;

/// <summary>A file's slots in its directory. The last of them is <paramref name="Slot"/>.</summary>
internal readonly record struct FatEntry(string Name, DirectorySlot Slot, int FirstIndex, int SlotCount)
{
    public int LastIndex => FirstIndex + SlotCount - 1;
}
