namespace CosmosKernel.Storage.Blocks;

internal sealed class Partition(BlockDevice disk, int number, long firstSector, long sectorCount, string description) : BlockDevice
{
    public override string Name { get; } = $"{disk.Name}p{number}";

    public override string Description => description;

    public int Number => number;

    /// <summary>Whether its type is that of an EFI system partition.</summary>
    public bool IsForFirmware { get; init; }

    public BlockDevice Disk => disk;

    public long FirstSector => firstSector;

    public override int SectorSize => disk.SectorSize;

    public override long SectorCount => sectorCount;

    public override bool IsReadOnly => disk.IsReadOnly;

    public override void Flush() => disk.Flush();

    protected override void ReadSectors(long sector, Span<byte> buffer) => disk.Read(firstSector + sector, buffer);

    protected override void WriteSectors(long sector, ReadOnlySpan<byte> bytes) => disk.Write(firstSector + sector, bytes);
}
