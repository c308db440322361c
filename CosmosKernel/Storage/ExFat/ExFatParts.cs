using System.Runtime.InteropServices;
using CosmosKernel.Storage.Blocks;
using CosmosKernel.Storage.Fat;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Storage.ExFat;

/// <summary>What must be read of an exFAT volume before any of its files: the boot sector, and the root directory's own entries.</summary>
internal sealed class ExFatParts
{
    public const int MaxLabelLength = 11;
    public const int LabelOffset = 2;

    public ExFatParts(BlockDevice device, VolumeOptions options)
    {
        Boot = BootRegion.Read(device);
        FatLayout layout = Boot.ToLayout(device.Length);
        var cache = new BlockCache(device, options.CacheSize);
        Table = new ExFatTable(layout, cache);
        Store = new FatStore(layout, cache, Table, options);
        SearchRoot();
        Table.Bitmap = Follow(BitmapEntry.Slot.Cluster, Table.BitmapLength)
            ?? throw FileSystemException.Damaged("it has no bitmap of its free clusters");
        FatLayout.Require(UpcaseEntry.Offset != 0, "it has no table of capitals");
        Upcase = new UpcaseTable(ReadUpcase() ?? UpcaseTable.CreateStandard());
    }

    public BootRegion Boot { get; }

    public FatStore Store { get; }

    public ExFatTable Table { get; }

    /// <summary>The standard one if the volume's own is damaged.</summary>
    public UpcaseTable Upcase { get; }

    /// <summary>Null if the table is damaged.</summary>
    public ClusterChain? UpcaseChain { get; private set; }

    public (long Offset, StreamSlot Slot) BitmapEntry { get; private set; }

    public (long Offset, StreamSlot Slot) UpcaseEntry { get; private set; }

    public string Label { get; private set; } = "";

    /// <summary>It goes as far as the chain does, since a repair of the root needs these entries too.</summary>
    private void SearchRoot()
    {
        FatLayout layout = Store.Layout;
        HashSet<uint> seen = [];
        for (uint cluster = layout.RootCluster; layout.IsCluster(cluster) && seen.Add(cluster); cluster = Table.Get(cluster))
        {
            long start = layout.OffsetOf(cluster);
            for (long offset = start; offset < start + layout.ClusterSize; offset += DirectorySlot.Size)
            {
                DirectorySlot slot = default;
                Store.Cache.Read(offset, slot.Bytes);
                Note(slot, offset);
                if (EntrySet.TypeOf(slot) == SlotType.None || (BitmapEntry.Offset != 0 && UpcaseEntry.Offset != 0 && Label.Length > 0))
                {
                    return;
                }
            }
        }
    }

    private void Note(DirectorySlot slot, long offset)
    {
        switch (EntrySet.TypeOf(slot))
        {
            case SlotType.Bitmap when BitmapEntry.Offset == 0:
                BitmapEntry = (offset, StreamSlot.Of(ref slot));
                break;
            case SlotType.Upcase when UpcaseEntry.Offset == 0:
                UpcaseEntry = (offset, StreamSlot.Of(ref slot));
                break;
            case SlotType.Label:
                int length = Math.Min((int)slot.Name[1], MaxLabelLength);
                Label = new string(MemoryMarshal.Cast<byte, char>(slot.Bytes[LabelOffset..])[..length]);
                break;
        }
    }

    private byte[]? ReadUpcase()
    {
        StreamSlot entry = UpcaseEntry.Slot;
        if (entry.Length is 0 or > UpcaseTable.MaxLength || Follow(entry.Cluster, entry.Length) is not { } chain)
        {
            return null;
        }

        byte[] bytes = new byte[entry.Length];
        chain.Read(0, bytes);
        UpcaseChain = Checksums.Long(bytes) == entry.TableChecksum ? chain : null;
        return UpcaseChain is null ? null : bytes;
    }

    /// <summary>Where the table has no chain for one of these parts, it lies in one piece, as Linux takes it to.</summary>
    private ClusterChain? Follow(uint first, long length)
    {
        FatLayout layout = Store.Layout;
        List<ClusterRun> runs = [];
        for (uint cluster = first; runs.Count < layout.ClustersFor(length);)
        {
            if (!layout.IsCluster(cluster))
            {
                return null;
            }

            runs.Add(new ClusterRun(cluster, 1));
            uint next = Table.Get(cluster);
            cluster = layout.IsCluster(next) ? next : cluster + 1;
        }

        return runs.Distinct().Count() == runs.Count ? new ClusterChain(Store, runs) : null;
    }
}
