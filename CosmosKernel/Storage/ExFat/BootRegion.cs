using System.Numerics;
using System.Runtime.InteropServices;
using CosmosKernel.Storage.Blocks;
using CosmosKernel.Storage.Fat;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Storage.ExFat;

/// <summary>The twelve sectors that start an exFAT volume, and are followed by their copy (exFAT specification, section 3).</summary>
internal sealed class BootRegion
{
    public const int SectorCount = 12;
    public const int FieldsOffset = 64;
    public const int FlagsOffset = 106;
    public const int PercentOffset = 112;
    public const byte DirtyFlag = 0x02;
    public const int LargestClusterShift = 25;

    private const int NameOffset = 3;
    private const int MajorVersion = 1;

    private BootRegion(byte[] bytes, bool isCopy) => (Bytes, IsCopy) = (bytes, isCopy);

    public static ReadOnlySpan<byte> Name => "EXFAT   "u8;

    public byte[] Bytes { get; }

    /// <summary>Whether the first region is damaged, and this is the second.</summary>
    public bool IsCopy { get; }

    public static bool IsBootSector(ReadOnlySpan<byte> sector) => sector[NameOffset..].StartsWith(Name);

    public static BootRegion Read(BlockDevice device)
    {
        foreach (bool isCopy in (ReadOnlySpan<bool>)[false, true])
        {
            for (int sectorSize = BlockDevice.SmallestSector; sectorSize <= BlockDevice.LargestSector; sectorSize *= 2)
            {
                int start = isCopy ? SectorCount * sectorSize : 0;
                int end = start + (SectorCount * sectorSize);
                if (end <= device.Length && device.Read(0, end)[start..end] is var bytes && IsWhole(bytes))
                {
                    return new BootRegion(bytes, isCopy);
                }
            }
        }

        throw FileSystemException.Damaged("both copies of its exFAT boot sector fail their checksum");
    }

    /// <summary>Fills the last sector of a region with the checksum of the others.</summary>
    public static void Seal(Span<byte> region) => ChecksumSector(region).Fill(Checksum(region));

    public FatLayout ToLayout(long deviceLength)
    {
        var boot = MemoryMarshal.Read<Fields>(Bytes);
        if (boot.MajorVersion != MajorVersion || boot.TableCount != 1 || boot.ClusterCount > FatLayout.MaxFat32Clusters)
        {
            string form = $"version {boot.MajorVersion}, {boot.TableCount} tables and {boot.ClusterCount} clusters";
            throw new FileSystemException(FileError.NotSupported, $"exFAT with {form} is not supported");
        }

        int shift = boot.SectorShift;
        FatLayout.Require(shift + boot.ClusterShift <= LargestClusterShift, "its clusters are too large");
        long table = (long)boot.TableSector << shift;
        long tableLength = (long)boot.TableSectors << shift;
        long data = (long)boot.DataSector << shift;
        long end = data + ((long)boot.ClusterCount << (shift + boot.ClusterShift));
        FatLayout.Require(end <= deviceLength, $"it claims {end} bytes on a disk of {deviceLength}");
        FatLayout.Require(table >= 2 * Bytes.Length && table + tableLength <= data, "its table overlaps its other parts");
        FatLayout.Require(
            (boot.ClusterCount + FatLayout.FirstCluster) * sizeof(uint) <= tableLength,
            $"its table is too small for {boot.ClusterCount} clusters");
        return new FatLayout(table, data, 1 << (shift + boot.ClusterShift), boot.ClusterCount, boot.RootCluster);
    }

    private static bool IsWhole(Span<byte> region) => IsBootSector(region)
        && MemoryMarshal.Read<Fields>(region).SectorShift == BitOperations.Log2((uint)region.Length / SectorCount)
        && !ChecksumSector(region).ContainsAnyExcept(Checksum(region));

    private static Span<uint> ChecksumSector(Span<byte> region) => MemoryMarshal.Cast<byte, uint>(region[^(region.Length / SectorCount)..]);

    /// <summary>It leaves out the fields that change while a volume is in use.</summary>
    private static uint Checksum(ReadOnlySpan<byte> region)
    {
        uint sum = Checksums.Long(region[..FlagsOffset]);
        sum = Checksums.Long(region[(FlagsOffset + sizeof(ushort))..PercentOffset], sum);
        return Checksums.Long(region[(PercentOffset + 1)..^(region.Length / SectorCount)], sum);
    }

    [StructLayout(LayoutKind.Explicit)]
    public struct Fields
    {
        [FieldOffset(FieldsOffset)] public long FirstSector;
        [FieldOffset(72)] public long VolumeSectors;
        [FieldOffset(80)] public uint TableSector;
        [FieldOffset(84)] public uint TableSectors;
        [FieldOffset(88)] public uint DataSector;
        [FieldOffset(92)] public uint ClusterCount;
        [FieldOffset(96)] public uint RootCluster;
        [FieldOffset(100)] public int Serial;
        [FieldOffset(105)] public byte MajorVersion;
        [FieldOffset(108)] public byte SectorShift;
        [FieldOffset(109)] public byte ClusterShift;
        [FieldOffset(110)] public byte TableCount;
        [FieldOffset(111)] public byte Drive;
    }
}
