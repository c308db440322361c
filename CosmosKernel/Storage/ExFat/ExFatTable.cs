using CosmosKernel.Storage.Blocks;
using CosmosKernel.Storage.Fat;

namespace CosmosKernel.Storage.ExFat;

/// <summary>On exFAT the table only links clusters, and a bitmap says which are in use. This changes both together.</summary>
internal sealed class ExFatTable : FatTable
{
    private const int BitsPerByte = 8;
    private const uint ClustersPerSector = BlockDevice.SmallestSector * BitsPerByte;
    private const int Percent = 100;

    private readonly FatLayout _layout;
    private readonly BlockCache _cache;

    public ExFatTable(FatLayout layout, BlockCache cache)
        : base(layout, cache, usesAllBits: true) => (_layout, _cache) = (layout, cache);

    /// <summary>It lies in clusters itself, so it is set once the root directory has been read.</summary>
    public ClusterChain Bitmap { get => field ?? throw new InvalidOperationException("The bitmap is not found yet."); set; }

    public long BitmapLength => BytesFor(_layout.ClusterCount);

    public static long BytesFor(uint bits) => (bits + BitsPerByte - 1) / BitsPerByte;

    public override void Set(ClusterRun run, uint next)
    {
        base.Set(run, next);
        if (_layout.IsCluster(run.First))
        {
            Mark(run, isUsed: next != Free);
        }
    }

    /// <summary>Changes the bitmap alone.</summary>
    public void Mark(ClusterRun run, bool isUsed)
    {
        Span<byte> sector = stackalloc byte[BlockDevice.SmallestSector];
        for (uint bit = run.First - FatLayout.FirstCluster, limit = bit + run.Count; bit < limit;)
        {
            uint end = Math.Min(bit - (bit % ClustersPerSector) + ClustersPerSector, limit);
            uint start = bit / BitsPerByte;
            Span<byte> bytes = sector[..(int)(BytesFor(end) - start)];
            Bitmap.Read(start, bytes);
            for (; bit < end; bit++)
            {
                ref byte bits = ref bytes[(int)((bit / BitsPerByte) - start)];
                int mask = 1 << (int)(bit % BitsPerByte);
                bits = (byte)(isUsed ? bits | mask : bits & ~mask);
            }

            Bitmap.Write(start, bytes);
        }
    }

    public override void FindFree(Action<ClusterRun> found)
    {
        const uint BatchCount = 64 * ClustersPerSector;
        byte[] batch = new byte[BytesFor(Math.Min(BatchCount, _layout.ClusterCount))];
        for (uint start = 0; start < _layout.ClusterCount; start += BatchCount)
        {
            uint count = Math.Min(BatchCount, _layout.ClusterCount - start);
            Bitmap.Read(start / BitsPerByte, batch.AsSpan(0, (int)BytesFor(count)));
            for (uint bit = Skip(batch, 0, count, isUsed: true); bit < count;)
            {
                uint end = Skip(batch, bit, count, isUsed: false);
                found(new ClusterRun(FatLayout.FirstCluster + start + bit, end - bit));
                bit = Skip(batch, end, count, isUsed: true);
            }
        }
    }

    public override void WriteFreeCount(uint count)
    {
        byte used = (byte)((long)(_layout.ClusterCount - count) * Percent / _layout.ClusterCount);
        Span<byte> stored = [0];
        _cache.Read(BootRegion.PercentOffset, stored);
        if (stored[0] != used)
        {
            _cache.Write(BootRegion.PercentOffset, [used]);
        }
    }

    /// <summary>Returns the first bit that differs, or the end.</summary>
    private static uint Skip(byte[] bits, uint bit, uint end, bool isUsed)
    {
        byte whole = isUsed ? byte.MaxValue : byte.MinValue;
        while (bit < end)
        {
            int differing = (bits[bit / BitsPerByte] ^ whole) >> (int)(bit % BitsPerByte);
            if (differing != 0)
            {
                return Math.Min(bit + (uint)int.TrailingZeroCount(differing), end);
            }

            bit += BitsPerByte - (bit % BitsPerByte);
        }

        return end;
    }
}
