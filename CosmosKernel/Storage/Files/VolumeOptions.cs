using CosmosKernel.Storage.Blocks;
using CosmosKernel.Storage.Names;

namespace CosmosKernel.Storage.Files;

/// <summary>How a volume on a disk is mounted.</summary>
internal sealed record VolumeOptions
{
    public bool IsReadOnly { get; init; }

    /// <summary>That of FAT's short names. Without one, it is guessed for each name.</summary>
    public DosCodePage? CodePage { get; init; }

    /// <summary>How many bytes of the disk may be kept in memory.</summary>
    public long CacheSize { get; init; } = 1024 * 1024;

    /// <summary>About how many directory entries may be kept in memory.</summary>
    public int IndexLimit { get; init; } = 8192;

    /// <summary>Runs, under the volume's lock, at the first change after each flush.</summary>
    public Action? Changed { get; init; }

    /// <summary>Takes a line for the kernel's log, under the volume's lock.</summary>
    public Action<string>? Log { get; init; }

    /// <summary>Is asked about a device that holds no partitions and no volume of a format that we know.</summary>
    public Func<BlockDevice, VolumeOptions, FileSystem?>? OtherFormats { get; init; }
}
