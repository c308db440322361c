using System.Text;
using static System.Buffers.Binary.BinaryPrimitives;

namespace CosmosKernel.Storage.Blocks;

/// <summary>Reads a GPT (UEFI specification, section 5.3), from its backup if the first copy is damaged.</summary>
internal static class GuidPartitionTable
{
    private const int SmallestHeader = 92;
    private const int SmallestEntry = 128;
    private const int LargestTable = 256 * 1024;
    private const uint CrcPolynomial = 0xEDB88320;

    public static List<Partition> Read(BlockDevice disk) =>
        TryRead(disk, 1) ?? TryRead(disk, disk.SectorCount - 1) ?? throw PartitionTable.Damaged("neither copy of the GPT is valid");

    private static List<Partition>? TryRead(BlockDevice disk, long headerSector)
    {
        Span<byte> header = disk.Read(headerSector, disk.SectorSize);
        int headerSize = ReadInt32LittleEndian(header[12..]);
        uint headerCrc = ReadUInt32LittleEndian(header[16..]);
        long firstUsable = ReadInt64LittleEndian(header[40..]);
        long lastUsable = ReadInt64LittleEndian(header[48..]);
        long tableSector = ReadInt64LittleEndian(header[72..]);
        int entryCount = ReadInt32LittleEndian(header[80..]);
        int entrySize = ReadInt32LittleEndian(header[84..]);
        uint tableCrc = ReadUInt32LittleEndian(header[88..]);
        long tableSize = (long)entryCount * entrySize;
        WriteUInt32LittleEndian(header[16..], 0);
        if (!header.StartsWith("EFI PART"u8) || headerSize < SmallestHeader || headerSize > header.Length || Crc32(header[..headerSize]) != headerCrc
            || entrySize < SmallestEntry || tableSize is <= 0 or > LargestTable || tableSector < 0 || tableSector >= disk.SectorCount - (tableSize / disk.SectorSize))
        {
            return null;
        }

        ReadOnlySpan<byte> table = disk.Read(tableSector, (int)tableSize).AsSpan(0, (int)tableSize);
        if (Crc32(table) != tableCrc)
        {
            return null;
        }

        List<Partition> partitions = [];
        for (int index = 0; index < entryCount; index++)
        {
            ReadOnlySpan<byte> entry = table.Slice(index * entrySize, SmallestEntry);
            ReadOnlySpan<byte> type = entry[..16];
            long first = ReadInt64LittleEndian(entry[32..]);
            long last = ReadInt64LittleEndian(entry[40..]);
            string name = Encoding.Unicode.GetString(entry[56..]).Split('\0')[0];
            if (type.ContainsAnyExcept((byte)0))
            {
                partitions.Add(first >= firstUsable && last <= lastUsable
                    ? new Partition(disk, index + 1, first, last - first + 1, $"GPT {name}".TrimEnd())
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
}
