namespace CosmosKernel.Builder.Image;

/// <summary>Shows UEFI where the system partition lies: in the boot catalog on a CD, and in a partition table on a disk or stick.</summary>
internal static class UefiBootRecords
{
    public const ushort BootSignature = 0xAA55;

    private const int DiscSectorSize = 2048;
    private const byte SystemPartition = 0xEF;

    // El Torito, sections 2.3 and 2.4. The validation entry and the BIOS's entry come first.
    private const int CatalogEntrySize = 32;
    private const byte LastSectionHeader = 0x91;
    private const byte Bootable = 0x88;
    private const int EntryLengthOffset = 6;

    // UEFI 2.10, section 5.2.1.
    private const int DiskSignatureOffset = 440;
    private const uint DiskSignature = 0xC0530501;
    private const int PartitionTableOffset = 446;

    /// <summary><c>int 0x18</c>, which sends a BIOS on to its next device, and a loop in case that returns.</summary>
    public static ReadOnlySpan<byte> DeclineBiosBoot => [0xCD, 0x18, 0xEB, 0xFE];

    public static void Write(BinaryWriter disc, uint catalogSector, uint partitionSector, int partitionLength)
    {
        int sectors = partitionLength / UefiPartition.SectorSize;
        long header = ((long)catalogSector * DiscSectorSize) + (2 * CatalogEntrySize);
        disc.BaseStream.Position = header;
        disc.Write([LastSectionHeader, SystemPartition, 1, 0]); // one entry follows
        disc.BaseStream.Position = header + CatalogEntrySize;
        disc.Write(Bootable);
        disc.BaseStream.Position = header + CatalogEntrySize + EntryLengthOffset;
        disc.Write((ushort)(sectors <= ushort.MaxValue ? sectors : 0)); // 0: to the end of the disc
        disc.Write(partitionSector);

        ReadOnlySpan<byte> noCylinderAddress = [0xFE, 0xFF, 0xFF];
        disc.BaseStream.Position = 0;
        disc.Write(DeclineBiosBoot);
        disc.BaseStream.Position = DiskSignatureOffset;
        disc.Write(DiskSignature);
        disc.BaseStream.Position = PartitionTableOffset;
        disc.Write([0, .. noCylinderAddress, SystemPartition, .. noCylinderAddress]);
        disc.Write(partitionSector * (DiscSectorSize / UefiPartition.SectorSize));
        disc.Write(sectors);
        disc.BaseStream.Position = UefiPartition.SectorSize - sizeof(ushort);
        disc.Write(BootSignature);
    }
}
