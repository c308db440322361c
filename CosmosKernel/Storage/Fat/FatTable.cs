using System.Collections;
using System.Runtime.InteropServices;
using CosmosKernel.Storage.Blocks;
using CosmosKernel.Storage.Files;
using static System.Buffers.Binary.BinaryPrimitives;

namespace CosmosKernel.Storage.Fat;

/// <summary>The file allocation table: for each cluster, the next one of its chain.</summary>
/// <param name="layout">The volume's layout.</param>
/// <param name="cache">The volume.</param>
/// <param name="copy">Which of the tables is read. All are written.</param>
/// <param name="usesAllBits">Whether entries have 32 bits, as on exFAT, and not FAT32's 28.</param>
internal class FatTable(FatLayout layout, BlockCache cache, int copy = 0, bool usesAllBits = false)
{
    public const uint Free = 0;
    public const uint EndOfChain = 0x0FFFFFFF;

    /// <summary>Marks a cluster that cannot hold data.</summary>
    public const uint Bad = 0x0FFFFFF7;

    /// <summary>The eight highest values all end a chain.</summary>
    private const uint EndMarkBits = 7;

    private const int EntriesPerChange = 128;

    private readonly long _source = layout.TableOffsets[copy];
    private readonly int _bits = (int)layout.Kind;
    private readonly uint _mask = usesAllBits ? uint.MaxValue : MaskOf(layout.Kind);
    private readonly int _width = layout.Kind == FatKind.Fat32 ? sizeof(uint) : sizeof(ushort);

    public bool HasSplitEntries => layout.Kind == FatKind.Fat12;

    /// <summary>Any cluster's entry, unchecked. The marks read as <see cref="EndOfChain"/> and <see cref="Bad"/> at every width.</summary>
    public uint Get(uint cluster)
    {
        uint value = GetStored(cluster);
        if ((value | EndMarkBits) == _mask)
        {
            return EndOfChain;
        }

        return value == _mask - (EndOfChain - Bad) ? Bad : value;
    }

    public uint GetStored(uint cluster)
    {
        Span<byte> bytes = stackalloc byte[sizeof(uint)];
        cache.Read(_source + Offset(cluster), bytes[.._width]);
        return Entry(bytes, Offset(cluster), cluster);
    }

    /// <summary>Follows a chain while it runs straight on within one sector of the table. Next may be its end.</summary>
    public ClusterRun Follow(uint first, out uint next)
    {
        Span<byte> bytes = stackalloc byte[BlockDevice.SmallestSector + sizeof(uint)];
        long start = Offset(first);
        int length = Math.Max(BlockDevice.SmallestSector - (int)(start % BlockDevice.SmallestSector), _width);
        cache.Read(_source + start, bytes[..length]);
        uint last = first;
        while ((next = Entry(bytes, start, last)) == last + 1 && next < layout.ClusterLimit && Offset(next) - start + _width <= length)
        {
            last = next;
        }

        if ((next | EndMarkBits) == _mask)
        {
            next = EndOfChain;
        }
        else if (!layout.IsCluster(next))
        {
            string fault = next == Free ? "is in use but marked free" : $"leads to {next}, which does not exist";
            throw FileSystemException.Damaged($"cluster {last} {fault}");
        }

        return new ClusterRun(first, last - first + 1);
    }

    public void Set(uint cluster, uint value) => Set(new ClusterRun(cluster, 1), value);

    /// <summary>Chains a run, whose last cluster leads to <paramref name="next"/>. <see cref="Free"/> frees all of it.</summary>
    public virtual void Set(ClusterRun run, uint next)
    {
        next = next == EndOfChain ? _mask : next;
        Span<byte> bytes = stackalloc byte[((int)Math.Min(run.Count, EntriesPerChange) + 1) * sizeof(uint)];
        for (uint cluster = run.First; cluster < run.End;)
        {
            uint end = Math.Min(cluster + EntriesPerChange, run.End);
            long start = Offset(cluster);
            Span<byte> changed = bytes[..((int)(Offset(end - 1) - start) + _width)];
            cache.Read(_source + start, changed);
            for (; cluster < end; cluster++)
            {
                uint value = next == Free || cluster + 1 == run.End ? next : cluster + 1;
                Span<byte> word = bytes[(int)(Offset(cluster) - start)..];
                uint others = ReadUInt32LittleEndian(word) & ~(_mask << Shift(cluster));
                WriteUInt32LittleEndian(word, others | ((value & _mask) << Shift(cluster)));
            }

            foreach (long table in layout.TableOffsets)
            {
                cache.Write(table + start, changed);
            }
        }
    }

    /// <summary>Whether an entry lies in two sectors, as a few of FAT12's do, so that a power cut could tear it.</summary>
    public bool IsSplit(uint cluster) => (Offset(cluster) + 1) % BlockDevice.SmallestSector == 0;

    /// <summary>Reads the whole table, and reports the clusters that are free.</summary>
    public virtual void FindFree(Action<ClusterRun> found)
    {
        const uint BatchCount = 16 * 1024;
        byte[] batch = new byte[(BatchCount + 1) * sizeof(uint)];
        for (uint cluster = FatLayout.FirstCluster; cluster < layout.ClusterLimit;)
        {
            uint end = Math.Min(cluster - (cluster % BatchCount) + BatchCount, layout.ClusterLimit);
            long start = Offset(cluster);
            cache.Read(_source + start, batch.AsSpan(0, (int)(Offset(end - 1) - start) + _width));
            for (uint count; cluster < end; cluster += count)
            {
                count = 1;
                if (Entry(batch, start, cluster) == Free)
                {
                    ReadOnlySpan<byte> rest = batch.AsSpan((int)(Offset(cluster) - start));
                    int zeros = rest.IndexOfAnyExcept((byte)0) is >= 0 and int index ? index : rest.Length;
                    count = (uint)Math.Clamp(((zeros * 8) - Shift(cluster)) / _bits, 1, end - cluster);
                    found(new ClusterRun(cluster, count));
                }
            }
        }
    }

    /// <summary>Reports the clusters that are neither free, bad nor claimed. The callback may free them, or claim others.</summary>
    public void FindLost(BitArray claimed, Action<ClusterRun> found)
    {
        uint searched = FatLayout.FirstCluster;
        FindFree(free =>
        {
            FindLost(claimed, searched, free.First, found);
            searched = free.End;
        });
        FindLost(claimed, searched, layout.ClusterLimit, found);
    }

    /// <summary>Updates the hint from which other systems take the free space.</summary>
    public virtual void WriteFreeCount(uint count)
    {
        if (layout.InfoOffset != 0)
        {
            Span<byte> bytes = stackalloc byte[InfoSector.Size];
            cache.Read(layout.InfoOffset, bytes);
            ref InfoSector info = ref MemoryMarshal.AsRef<InfoSector>(bytes);
            if (info.IsValid && info.FreeCount != count)
            {
                info.FreeCount = count;
                cache.Write(layout.InfoOffset, bytes);
            }
        }
    }

    private static uint MaskOf(FatKind kind) => kind == FatKind.Fat32 ? EndOfChain : (1u << (int)kind) - 1;

    private void FindLost(BitArray claimed, uint start, uint end, Action<ClusterRun> found)
    {
        for (uint cluster = start; cluster < end; cluster++)
        {
            uint first = cluster;
            while (cluster < end && !claimed[(int)cluster] && Get(cluster) != Bad)
            {
                cluster++;
            }

            if (cluster > first)
            {
                found(new ClusterRun(first, cluster - first));
            }
        }
    }

    private long Offset(uint cluster) => (long)((ulong)cluster * (uint)_bits / 8);

    private int Shift(uint cluster) => (int)((ulong)cluster * (uint)_bits % 8);

    /// <summary>An entry among bytes of the table that begin at <paramref name="start"/>.</summary>
    private uint Entry(ReadOnlySpan<byte> bytes, long start, uint cluster) =>
        (ReadUInt32LittleEndian(bytes[(int)(Offset(cluster) - start)..]) >> Shift(cluster)) & _mask;
}
