using CosmosKernel.Storage.Files;
using static System.Buffers.Binary.BinaryPrimitives;

namespace CosmosKernel.Storage.Blocks;

/// <summary>The master boot record and its extended records. A protective one leads to a <see cref="GuidPartitionTable"/>.</summary>
internal static class PartitionTable
{
    public const int SignatureOffset = 510;
    public const ushort Signature = 0xAA55;
    public const byte ProtectiveType = 0xEE;

    private const int EntriesOffset = 446;
    private const int EntrySize = 16;
    private const int PrimaryCount = 4;
    private const int MaxExtendedRecords = 128;
    private const byte ActiveFlag = 0x80;
    private const byte FirmwareType = 0xEF;

    /// <summary>Returns no partitions for a disk without a table. Partitions that overlap or leave the disk are an error.</summary>
    public static List<Partition> Read(BlockDevice disk) => Check(disk, ReadUnchecked(disk));

    public static List<Partition> ReadUnchecked(BlockDevice disk)
    {
        Entry[] entries = ReadRecord(disk, 0);
        return Array.Exists(entries, entry => entry.Type == ProtectiveType) ? GuidPartitionTable.Read(disk) : ReadClassic(disk, entries);
    }

    /// <summary>Whether the record has an entry from sector 0 on. Some CD images cover themselves with one that has no type.</summary>
    public static bool CoversItself(BlockDevice disk) => Array.Exists(ReadRecord(disk, 0), entry => entry is { Start: 0, Count: > 0 });

    public static List<Partition> Check(BlockDevice disk, List<Partition> partitions)
    {
        foreach (Partition partition in partitions)
        {
            if (partition.FirstSector <= 0 || partition.SectorCount <= 0
                || partition.SectorCount > disk.SectorCount - partition.FirstSector)
            {
                throw Damaged($"{partition.Name} does not lie within the disk");
            }

            if (partitions.Find(other => other != partition && other.FirstSector <= partition.FirstSector
                && partition.FirstSector - other.FirstSector < other.SectorCount) is { } overlapped)
            {
                throw Damaged($"{partition.Name} overlaps {overlapped.Name}");
            }
        }

        return partitions;
    }

    /// <summary>Stores a record with one partition.</summary>
    public static void Write(BlockDevice disk, byte type, long first, long count)
    {
        const int SerialOffset = 440;

        byte[] record = new byte[disk.SectorSize];
        BootCode.Write(record, codeOffset: 0);
        WriteInt32LittleEndian(record.AsSpan(SerialOffset), type == ProtectiveType ? 0 : Random.Shared.Next());
        Span<byte> entry = record.AsSpan(EntriesOffset);
        ReadOnlySpan<byte> start = [0, .. ToGeometry(first), type, .. ToGeometry(first + count - 1)];
        start.CopyTo(entry);
        WriteUInt32LittleEndian(entry[8..], (uint)first);
        WriteUInt32LittleEndian(entry[12..], (uint)Math.Min(count, uint.MaxValue));
        disk.Write(0, record);
        disk.Flush();
    }

    public static FileSystemException Damaged(string finding) => new(FileError.Damaged, $"The partition table is damaged: {finding}");

    /// <summary>A sector as head, sector and cylinder, or the highest of those if it lies beyond.</summary>
    private static byte[] ToGeometry(long sector)
    {
        const int Heads = 255;
        const int SectorsPerTrack = 63;
        const int Cylinders = 1024;

        (long track, long within) = Math.DivRem(Math.Min(sector, (Cylinders * Heads * SectorsPerTrack) - 1), SectorsPerTrack);
        (long cylinder, long head) = Math.DivRem(track, Heads);
        return [(byte)head, (byte)((within + 1) | (cylinder >> 8 << 6)), (byte)cylinder];
    }

    private static List<Partition> ReadClassic(BlockDevice disk, Entry[] entries)
    {
        List<Partition> partitions = [];
        for (int index = 0; index < entries.Length; index++)
        {
            if (entries[index] is { IsUsed: true, IsExtended: false } entry)
            {
                partitions.Add(entry.ToPartition(disk, index + 1, 0));
            }
        }

        long extendedStart = Array.Find(entries, entry => entry.IsExtended).Start;
        int number = PrimaryCount;
        HashSet<long> seen = [];
        for (long record = extendedStart; record != 0;)
        {
            if (!seen.Add(record) || seen.Count > MaxExtendedRecords || record >= disk.SectorCount)
            {
                throw Damaged("the chain of logical partitions loops or leaves the disk");
            }

            Entry[] pair = ReadRecord(disk, record);
            if (pair is [{ IsUsed: true, IsExtended: false } logical, ..])
            {
                partitions.Add(logical.ToPartition(disk, ++number, record));
            }

            record = pair is [_, { IsExtended: true } next, ..] ? extendedStart + next.Start : 0;
        }

        return partitions;
    }

    private static Entry[] ReadRecord(BlockDevice disk, long sector)
    {
        byte[] record = disk.Read(sector, disk.SectorSize);
        var entries = new Entry[PrimaryCount];
        for (int index = 0; index < PrimaryCount; index++)
        {
            ReadOnlySpan<byte> entry = record.AsSpan(EntriesOffset + (index * EntrySize));
            if (entry[0] is not (0 or ActiveFlag))
            {
                return [];
            }

            entries[index] = new Entry(entry[4], Start: ReadUInt32LittleEndian(entry[8..]), Count: ReadUInt32LittleEndian(entry[12..]));
        }

        return ReadUInt16LittleEndian(record.AsSpan(SignatureOffset)) == Signature ? entries : [];
    }

    private readonly record struct Entry(byte Type, long Start, long Count)
    {
        public bool IsUsed => Type != 0 && Count != 0;

        public bool IsExtended => IsUsed && Type is 0x05 or 0x0F or 0x85;

        public Partition ToPartition(BlockDevice disk, int number, long origin) =>
            new(disk, number, origin + Start, Count, $"MBR type {Type:X2}") { IsForFirmware = Type == FirmwareType };
    }
}
