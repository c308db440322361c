using CosmosKernel.Storage.Files;

namespace CosmosKernel.Storage.Blocks;

/// <summary>
/// A disk, or part of one. Any thread may use it; failures are <see cref="FileSystemException"/>s. A sector is written whole or
/// not at all, and writes reach the medium in any order until <see cref="Flush"/> returns.
/// </summary>
internal abstract class BlockDevice
{
    /// <summary>The smallest sector, and so the most that one write is sure to change in one piece.</summary>
    public const int SmallestSector = 512;

    public const int LargestSector = 4096;

    public abstract string Name { get; }

    /// <summary>The drive's model, or the partition's kind.</summary>
    public virtual string Description => "";

    public virtual int SectorSize => SmallestSector;

    public abstract long SectorCount { get; }

    public long Length => SectorCount * SectorSize;

    public virtual bool IsReadOnly => false;

    /// <summary>Looks again at a drive whose medium can be changed.</summary>
    public virtual void Refresh()
    {
    }

    /// <summary>Asks the drive whether its medium may have changed since <see cref="Refresh"/>. Until the next, reads then fail.</summary>
    public virtual bool HasMediumChanged() => false;

    public FileSystemException MediumChanged() => new(FileError.NoMedium, $"The disc in {Name} was taken out or changed");

    public void Read(long sector, Span<byte> buffer)
    {
        CheckRange(sector, buffer.Length);
        ReadSectors(sector, buffer);
    }

    /// <summary>Reads whole sectors, at least <paramref name="length"/> bytes.</summary>
    public byte[] Read(long sector, int length)
    {
        byte[] bytes = new byte[(length + SectorSize - 1) / SectorSize * SectorSize];
        Read(sector, bytes);
        return bytes;
    }

    public void Write(long sector, ReadOnlySpan<byte> bytes)
    {
        CheckRange(sector, bytes.Length);
        if (IsReadOnly)
        {
            throw new FileSystemException(FileError.ReadOnly, $"{Name} is read-only");
        }

        WriteSectors(sector, bytes);
    }

    public abstract void Flush();

    protected abstract void ReadSectors(long sector, Span<byte> buffer);

    protected abstract void WriteSectors(long sector, ReadOnlySpan<byte> bytes);

    private void CheckRange(long sector, int length)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(length % SectorSize, 0, nameof(length));
        if (sector < 0 || sector > SectorCount - (length / SectorSize))
        {
            throw new FileSystemException(FileError.InputOutput, $"Sector {sector} is past the end of {Name}");
        }
    }
}
