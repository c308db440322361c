namespace CosmosKernel.Storage.Blocks;

/// <summary>A disk image in a stream, which stays the caller's to close.</summary>
internal sealed class StreamDevice(Stream stream, string name, int sectorSize = BlockDevice.SmallestSector) : BlockDevice
{
    private readonly Lock _lock = new();

    public override string Name => name;

    public override int SectorSize => sectorSize;

    public override long SectorCount { get; } = stream.Length / sectorSize;

    public override bool IsReadOnly => !stream.CanWrite;

    public override void Flush()
    {
        lock (_lock)
        {
            stream.Flush();
        }
    }

    protected override void ReadSectors(long sector, Span<byte> buffer)
    {
        lock (_lock)
        {
            stream.Position = sector * sectorSize;
            stream.ReadExactly(buffer);
        }
    }

    protected override void WriteSectors(long sector, ReadOnlySpan<byte> bytes)
    {
        lock (_lock)
        {
            stream.Position = sector * sectorSize;
            stream.Write(bytes);
        }
    }
}
