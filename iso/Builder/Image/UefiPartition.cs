using System.Text;

namespace CosmosKernel.Builder.Image;

/// <summary>
/// The system partition, which UEFI needs because it cannot read ISO 9660: a FAT16 volume whose \EFI\BOOT has a program for 64-bit and one for 32-bit firmware.
/// The same programs give the same bytes. Fields are those of Microsoft's FAT specification, sections 3 and 6.
/// </summary>
internal static class UefiPartition
{
    public const int SectorSize = 512;

    // The count of clusters decides the type of FAT. These keep clear of the limits, on which readers disagree.
    private const int FewestClusters = 4096;
    private const int MostClusters = 65000;

    private const int EntrySize = 32;
    private const int RootEntries = 512;
    private const byte FixedMedia = 0xF8;
    private const byte VolumeLabel = 0x08;
    private const byte Folder = 0x10;
    private const byte Archive = 0x20;
    private const ushort EndOfChain = 0xFFFF;
    private const ushort FirstOfJanuary2000 = (20 << 9) | (1 << 5) | 1;
    private const string Label = "COSMOS UEFI";

    private const ushort EfiCluster = 2;
    private const ushort BootCluster = 3;
    private const ushort ProgramCluster = 4;

    public static byte[] Create(byte[] program, byte[] program32)
    {
        int clusterSize = SectorSize;
        while ((program.Length + program32.Length) / clusterSize > MostClusters)
        {
            clusterSize *= 2;
        }

        int ClustersOf(byte[] file) => (file.Length + clusterSize - 1) / clusterSize;
        ushort program32Cluster = (ushort)(ProgramCluster + ClustersOf(program));
        int endCluster = program32Cluster + ClustersOf(program32);
        int clusters = Math.Max(endCluster - EfiCluster, FewestClusters);
        int tableSectors = (((EfiCluster + clusters) * sizeof(ushort)) + SectorSize - 1) / SectorSize;
        int root = (1 + tableSectors) * SectorSize;
        int Position(int cluster) => root + (RootEntries * EntrySize) + ((cluster - EfiCluster) * clusterSize);

        byte[] volume = new byte[Position(EfiCluster + clusters)];
        using var writer = new BinaryWriter(new MemoryStream(volume));
        WriteBootSector(writer, volume.Length / SectorSize, clusterSize / SectorSize, tableSectors);
        writer.Write((ushort)(0xFF00 | FixedMedia));
        for (int cluster = 1; cluster < endCluster; cluster++)
        {
            writer.Write(cluster < ProgramCluster || cluster + 1 == program32Cluster || cluster + 1 == endCluster ? EndOfChain : (ushort)(cluster + 1));
        }

        WriteEntries(writer, root, (Label, VolumeLabel, 0, 0), ("EFI", Folder, EfiCluster, 0));
        WriteEntries(writer, Position(EfiCluster), (".", Folder, EfiCluster, 0), ("..", Folder, 0, 0), ("BOOT", Folder, BootCluster, 0));
        WriteEntries(writer, Position(BootCluster), (".", Folder, BootCluster, 0), ("..", Folder, EfiCluster, 0),
            ("BOOTX64 EFI", Archive, ProgramCluster, program.Length), ("BOOTIA32EFI", Archive, program32Cluster, program32.Length));
        program32.CopyTo(volume, Position(program32Cluster));
        program.CopyTo(volume, Position(ProgramCluster));
        return volume;
    }

    private static void WriteBootSector(BinaryWriter writer, int sectors, int sectorsPerCluster, int tableSectors)
    {
        const ushort ReservedSectors = 1, SectorsPerTrack = 32, Heads = 64;
        const byte Tables = 1, FirstHardDisk = 0x80, ExtendedSignature = 0x29;
        const uint SerialNumber = 0xC0530500;
        ReadOnlySpan<byte> jump = [0xEB, 0x3C, 0x90];

        writer.Write(jump);
        writer.Write("COSMOS  "u8);
        writer.Write((ushort)SectorSize);
        writer.Write((byte)sectorsPerCluster);
        writer.Write(ReservedSectors);
        writer.Write(Tables);
        writer.Write((ushort)RootEntries);
        writer.Write((ushort)(sectors <= ushort.MaxValue ? sectors : 0));
        writer.Write(FixedMedia);
        writer.Write((ushort)tableSectors);
        writer.Write(SectorsPerTrack);
        writer.Write(Heads);
        writer.Write(0); // hidden sectors
        writer.Write(sectors <= ushort.MaxValue ? 0 : sectors);
        writer.Write([FirstHardDisk, 0, ExtendedSignature]);
        writer.Write(SerialNumber);
        writer.Write(Encoding.ASCII.GetBytes($"{Label}FAT16   "));
        writer.Write(UefiBootRecords.DeclineBiosBoot);
        writer.BaseStream.Position = SectorSize - sizeof(ushort);
        writer.Write(UefiBootRecords.BootSignature);
    }

    private static void WriteEntries(BinaryWriter writer, int position, params (string Name, byte Attributes, ushort Cluster, int Length)[] entries)
    {
        const int NameLength = 11, UnusedTimesLength = 12;
        writer.BaseStream.Position = position;
        foreach ((string name, byte attributes, ushort cluster, int length) in entries)
        {
            writer.Write(Encoding.ASCII.GetBytes(name.PadRight(NameLength)));
            writer.Write(attributes);
            writer.Write(new byte[UnusedTimesLength]);
            writer.Write(FirstOfJanuary2000);
            writer.Write(cluster);
            writer.Write(length);
        }
    }
}
