using CosmosKernel.Storage.Blocks;
using CosmosKernel.Storage.Files;
using static System.Buffers.Binary.BinaryPrimitives;

namespace CosmosKernel.Storage.Fat;

/// <summary>The file allocation table: for each cluster, the next one of its chain.</summary>
internal sealed class FatTable(FatLayout layout, BlockCache cache)
{
    public const uint Free = 0;
    public const uint EndOfChain = 0x0FFFFFFF;

    /// <summary>The eight highest values all end a chain.</summary>
    private const uint EndMarkBits = 7;

    private readonly uint _mask = layout.Kind == FatKind.Fat32 ? EndOfChain : (1u << (int)layout.Kind) - 1;
    private readonly int _width = layout.Kind == FatKind.Fat32 ? sizeof(uint) : sizeof(ushort);

    /// <summary>Returns the next cluster of a chain, or <see cref="EndOfChain"/>.</summary>
    public uint Follow(uint cluster)
    {
        uint next = (ReadWord(cluster) >> Shift(cluster)) & _mask;
        return (next | EndMarkBits) == _mask ? EndOfChain
            : layout.IsCluster(next) ? next
            : throw FileSystemException.Damaged(next == Free ? $"cluster {cluster} is in use but marked free" : $"cluster {cluster} leads to {next}, which does not exist");
    }

    public void Set(uint cluster, uint value)
    {
        Span<byte> bytes = stackalloc byte[sizeof(uint)];
        WriteUInt32LittleEndian(bytes, (ReadWord(cluster) & ~(_mask << Shift(cluster))) | ((value & _mask) << Shift(cluster)));
        foreach (long table in layout.TableOffsets)
        {
            cache.Write(table + Offset(cluster), bytes[.._width]);
        }
    }

    /// <summary>Whether an entry lies in two sectors, as a few of FAT12's do, so that a power cut could leave half of it written.</summary>
    public bool IsSplit(uint cluster) => (Offset(cluster) + 1) % BlockDevice.SmallestSector == 0;

    /// <summary>Reads the whole table, and reports each cluster that is free.</summary>
    public void FindFree(Action<uint> found)
    {
        // An even count, so that each batch of FAT12 starts on a byte.
        const uint BatchCount = 4096;
        byte[] batch = new byte[(BatchCount + 1) * sizeof(uint)];
        for (uint first = 0; first < layout.ClusterLimit; first += BatchCount)
        {
            uint count = Math.Min(BatchCount, layout.ClusterLimit - first);
            cache.Read(layout.TableOffsets[0] + Offset(first), batch.AsSpan(0, (int)Offset(count - 1) + _width));
            for (uint index = first == 0 ? FatLayout.FirstCluster : 0; index < count; index++)
            {
                if (((ReadUInt32LittleEndian(batch.AsSpan((int)Offset(index))) >> Shift(index)) & _mask) == Free)
                {
                    found(first + index);
                }
            }
        }
    }

    private long Offset(uint cluster) => (long)cluster * (int)layout.Kind / 8;

    private int Shift(uint cluster) => (int)((long)cluster * (int)layout.Kind % 8);

    private uint ReadWord(uint cluster)
    {
        Span<byte> bytes = stackalloc byte[sizeof(uint)];
        cache.Read(layout.TableOffsets[0] + Offset(cluster), bytes[.._width]);
        return ReadUInt32LittleEndian(bytes);
    }
}
