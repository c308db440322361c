using CosmosKernel.Storage.Blocks;
using static System.Buffers.Binary.BinaryPrimitives;

namespace CosmosKernel.Compatibility.Files;

/// <summary>Adds and removes the primary partitions of a master boot record.</summary>
internal sealed class BootRecordEditor(BlockDevice disk)
{
    private const int EntriesOffset = 446;
    private const int EntrySize = 16;
    private const int EntryCount = 4;
    private const int TypeOffset = 4;
    private const int StartOffset = 8;
    private const int CountOffset = 12;
    private const byte Fat32WithLba = 0x0C;
    private const byte ProtectiveType = 0xEE;
    private const int Megabyte = 1 << 20;

    /// <summary>Cosmos starts here, and kernels count on a partition of all but the last megabyte to fit.</summary>
    private const int FirstUsableSector = 63;

    public bool IsGuid => Entries(Read()).Any(entry => entry.Type == ProtectiveType);

    public void Clear()
    {
        byte[] record = new byte[disk.SectorSize];
        WriteUInt16LittleEndian(record.AsSpan(PartitionTable.SignatureOffset), PartitionTable.Signature);
        Write(record);
    }

    /// <summary>Uses the first gap that is large enough. A size that is too large by less than a megabyte is cut to fit.</summary>
    public void Add(int megabytes)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(megabytes);
        byte[] record = ReadForChange();
        Entry[] entries = Entries(record);
        int slot = Array.FindIndex(entries, entry => entry.Type == 0);
        if (slot < 0)
        {
            throw new IOException($"{disk.Name} has {EntryCount} partitions already.");
        }

        long perMegabyte = Megabyte / disk.SectorSize;
        long start = FirstUsableSector;
        var end = new Entry(0, Math.Min(disk.SectorCount, uint.MaxValue), 0);
        foreach (Entry next in entries.Where(entry => entry.Type != 0).OrderBy(entry => entry.Start).Append(end))
        {
            if (next.Start - start > (megabytes - 1) * perMegabyte)
            {
                Span<byte> entry = record.AsSpan(EntriesOffset + (slot * EntrySize), EntrySize);
                entry.Clear();
                entry[TypeOffset] = Fat32WithLba;
                WriteUInt32LittleEndian(entry[StartOffset..], (uint)start);
                WriteUInt32LittleEndian(entry[CountOffset..], (uint)Math.Min(megabytes * perMegabyte, next.Start - start));
                Write(record);
                return;
            }

            start = Math.Max(start, next.Start + next.Count);
        }

        throw new IOException($"{disk.Name} has no room for a partition of {megabytes} MB.");
    }

    public void Remove(long firstSector)
    {
        byte[] record = ReadForChange();
        int slot = Array.FindIndex(Entries(record), entry => entry.Type != 0 && entry.Start == firstSector);
        if (slot < 0)
        {
            throw new NotSupportedException("Only primary partitions can be deleted.");
        }

        record.AsSpan(EntriesOffset + (slot * EntrySize), EntrySize).Clear();
        Write(record);
    }

    private static Entry[] Entries(byte[] record) =>
    [
        .. record.Skip(EntriesOffset).Chunk(EntrySize).Take(EntryCount)
            .Select(entry => new Entry(entry[TypeOffset], ReadUInt32LittleEndian(entry.AsSpan(StartOffset)), ReadUInt32LittleEndian(entry.AsSpan(CountOffset)))),
    ];

    /// <summary>A sector without the signature counts as an empty table.</summary>
    private byte[] Read()
    {
        byte[] record = disk.Read(0, disk.SectorSize);
        if (ReadUInt16LittleEndian(record.AsSpan(PartitionTable.SignatureOffset)) != PartitionTable.Signature)
        {
            record.AsSpan(EntriesOffset).Clear();
            WriteUInt16LittleEndian(record.AsSpan(PartitionTable.SignatureOffset), PartitionTable.Signature);
        }

        return record;
    }

    private byte[] ReadForChange() => IsGuid ? throw new NotSupportedException($"{disk.Name} has a GUID partition table, which cannot be changed.") : Read();

    private void Write(byte[] record)
    {
        disk.Write(0, record);
        disk.Flush();
    }

    private readonly record struct Entry(byte Type, long Start, long Count);
}
