using System.Runtime.InteropServices;
using System.Text;
using static System.Buffers.Binary.BinaryPrimitives;

namespace CosmosKernel.Storage.Blocks;

/// <summary>A GPT (UEFI specification, section 5.3). It is read from its backup if the first copy is damaged.</summary>
internal static class GuidPartitionTable
{
    /// <summary>The backup lies within this many bytes of a disk's end.</summary>
    public const int TailSize = 64 * 1024;

    private const int FirstRevision = 0x10000;
    private const int UsualEntryCount = 128;
    private const int SmallestHeader = 92;
    private const int SmallestEntry = 128;
    private const int LargestTable = 256 * 1024;
    private const uint CrcPolynomial = 0xEDB88320;

    private static Guid DataType => new(0xEBD0A0A2, 0xB9E5, 0x4433, 0x87, 0xC0, 0x68, 0xB6, 0xB7, 0x26, 0x99, 0xC7);

    private static Guid FirmwareType => new(0xC12A7328, 0xF81F, 0x11D2, 0xBA, 0x4B, 0x00, 0xA0, 0xC9, 0x3E, 0xC9, 0x3B);

    private static ReadOnlySpan<byte> Signature => "EFI PART"u8;

    public static List<Partition> Read(BlockDevice disk) =>
        TryRead(disk, 1) ?? TryRead(disk, disk.SectorCount - 1) ?? throw PartitionTable.Damaged("neither copy of the GPT is valid");

    /// <summary>Stores a table with one partition for data. The protective record, which makes it count, comes last.</summary>
    public static void Write(Partition partition)
    {
        BlockDevice disk = partition.Disk;
        byte[] table = new byte[UsualEntryCount * SmallestEntry];
        DataType.TryWriteBytes(table);
        Guid.NewGuid().TryWriteBytes(table.AsSpan(16));
        WriteInt64LittleEndian(table.AsSpan(32), partition.FirstSector);
        WriteInt64LittleEndian(table.AsSpan(40), partition.FirstSector + partition.SectorCount - 1);

        long last = disk.SectorCount - 1;
        long tableSectors = table.Length / disk.SectorSize;
        var header = new Header
        {
            Signature = ReadInt64LittleEndian(Signature),
            Revision = FirstRevision,
            Size = SmallestHeader,
            FirstUsable = 2 + tableSectors,
            LastUsable = last - tableSectors - 1,
            Disk = Guid.NewGuid(),
            EntryCount = UsualEntryCount,
            EntrySize = SmallestEntry,
            TableCrc = Crc32(table),
        };
        WriteCopy(disk, header with { Sector = last, OtherSector = 1, TableSector = last - tableSectors }, table);
        WriteCopy(disk, header with { Sector = 1, OtherSector = last, TableSector = 2 }, table);
        disk.Flush();
        PartitionTable.Write(disk, PartitionTable.ProtectiveType, 1, last);
    }

    private static void WriteCopy(BlockDevice disk, Header header, byte[] table)
    {
        byte[] sector = new byte[disk.SectorSize];
        MemoryMarshal.Write(sector, in header);
        MemoryMarshal.Write(sector, header with { Crc = Crc32(sector.AsSpan(0, SmallestHeader)) });
        disk.Write(header.TableSector, table);
        disk.Write(header.Sector, sector);
    }

    private static List<Partition>? TryRead(BlockDevice disk, long headerSector)
    {
        Span<byte> sector = disk.Read(headerSector, disk.SectorSize);
        var header = MemoryMarshal.Read<Header>(sector);
        MemoryMarshal.AsRef<Header>(sector).Crc = 0;
        long tableSize = (long)header.EntryCount * header.EntrySize;
        bool isWhole = sector.StartsWith(Signature)
            && header.Size >= SmallestHeader && header.Size <= sector.Length && Crc32(sector[..header.Size]) == header.Crc;
        if (!isWhole || header.EntrySize < SmallestEntry || tableSize is <= 0 or > LargestTable
            || header.TableSector < 0 || header.TableSector >= disk.SectorCount - (tableSize / disk.SectorSize))
        {
            return null;
        }

        ReadOnlySpan<byte> table = disk.Read(header.TableSector, (int)tableSize).AsSpan(0, (int)tableSize);
        if (Crc32(table) != header.TableCrc)
        {
            return null;
        }

        List<Partition> partitions = [];
        for (int index = 0; index < header.EntryCount; index++)
        {
            ReadOnlySpan<byte> entry = table.Slice(index * header.EntrySize, SmallestEntry);
            ReadOnlySpan<byte> type = entry[..16];
            long first = ReadInt64LittleEndian(entry[32..]);
            long last = ReadInt64LittleEndian(entry[40..]);
            string name = Encoding.Unicode.GetString(entry[56..]).Split('\0')[0];
            if (type.ContainsAnyExcept((byte)0))
            {
                bool isForFirmware = new Guid(type) == FirmwareType;
                partitions.Add(first >= header.FirstUsable && last <= header.LastUsable
                    ? new Partition(disk, index + 1, first, last - first + 1, $"GPT {name}".TrimEnd()) { IsForFirmware = isForFirmware }
                    : throw PartitionTable.Damaged($"partition {index + 1} is outside the usable sectors"));
            }
        }

        return partitions;
    }

    private static uint Crc32(ReadOnlySpan<byte> bytes)
    {
        uint crc = uint.MaxValue;
        foreach (byte value in bytes)
        {
            crc ^= value;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc >> 1) ^ ((crc & 1) * CrcPolynomial);
            }
        }

        return ~crc;
    }

    [StructLayout(LayoutKind.Explicit, Pack = 1)]
    private struct Header
    {
        [FieldOffset(0)] public long Signature;
        [FieldOffset(8)] public int Revision;
        [FieldOffset(12)] public int Size;
        [FieldOffset(16)] public uint Crc;
        [FieldOffset(24)] public long Sector;
        [FieldOffset(32)] public long OtherSector;
        [FieldOffset(40)] public long FirstUsable;
        [FieldOffset(48)] public long LastUsable;
        [FieldOffset(56)] public Guid Disk;
        [FieldOffset(72)] public long TableSector;
        [FieldOffset(80)] public int EntryCount;
        [FieldOffset(84)] public int EntrySize;
        [FieldOffset(88)] public uint TableCrc;
    }
}
