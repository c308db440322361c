using System.Runtime.InteropServices;

namespace CosmosKernel.Storage.Fat;

/// <summary>The BIOS parameter block (FAT specification, sections 3.1 and 3.3). The fields from offset 36 exist only on FAT32.</summary>
[StructLayout(LayoutKind.Explicit)]
internal struct BootSector
{
    [FieldOffset(11)] public ushort SectorSize;
    [FieldOffset(13)] public byte SectorsPerCluster;
    [FieldOffset(14)] public ushort ReservedSectors;
    [FieldOffset(16)] public byte TableCount;
    [FieldOffset(17)] public ushort RootSlots;
    [FieldOffset(19)] public ushort SmallSectorCount;
    [FieldOffset(21)] public byte Media;
    [FieldOffset(22)] public ushort SmallTableSectors;
    [FieldOffset(24)] public ushort SectorsPerTrack;
    [FieldOffset(26)] public ushort Heads;
    [FieldOffset(28)] public uint HiddenSectors;
    [FieldOffset(32)] public uint LargeSectorCount;
    [FieldOffset(36)] public uint LargeTableSectors;
    [FieldOffset(40)] public ushort TableFlags;
    [FieldOffset(42)] public ushort Version;
    [FieldOffset(44)] public uint RootCluster;
    [FieldOffset(48)] public ushort InfoSector;
    [FieldOffset(50)] public ushort BackupSector;
}
