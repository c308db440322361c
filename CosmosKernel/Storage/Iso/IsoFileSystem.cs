using System.Diagnostics;
using CosmosKernel.Storage.Blocks;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Storage.Iso;

/// <summary>
/// ISO 9660 (ECMA-119), with Rock Ridge's or Joliet's names where the disc has them. It follows its drive: a path leads into the disc
/// that is there now, and an empty drive is an empty directory. A file that is open can be read whenever its own disc is in the drive.
/// </summary>
internal sealed class IsoFileSystem : FileSystem
{
    private const long RootId = 1;

    /// <summary>No hand is quicker than this, and a burst of lookups asks the drive only once.</summary>
    private static readonly TimeSpan CheckInterval = TimeSpan.FromMilliseconds(10);

    private readonly BlockDevice _device;
    private readonly long _cacheSize;
    private Loaded _loaded;
    private long _checkTime = Stopwatch.GetTimestamp();
    private bool _isStale;

    public IsoFileSystem(BlockDevice device, VolumeOptions options)
    {
        _device = device;
        _cacheSize = options.CacheSize;
        _loaded = Load(new IsoDisc(device));
    }

    public override string Format => "ISO 9660";

    public override string UnixFormat => "iso9660";

    public override string Label => _loaded.Disc.Label;

    public override bool IsReadOnly => true;

    public override Node Root => Check().Root;

    public static bool IsOn(BlockDevice device) => IsoDisc.IsOn(device);

    /// <summary>A drive also says that its disc may have changed when it has not, as after a hypervisor restores a saved state.</summary>
    public void Read(IsoDisc disc, long offset, Span<byte> buffer)
    {
        try
        {
            CacheOf(disc).Read(offset, buffer);
        }
        catch (FileSystemException error) when (error.Error == FileError.NoMedium)
        {
            Reload();
            CacheOf(disc).Read(offset, buffer);
        }
    }

    protected override VolumeSpace Measure() => new(Check().Disc.Length, 0);

    private BlockCache CacheOf(IsoDisc disc) => !_isStale && disc.IsSameAs(_loaded.Disc) ? _loaded.Cache : throw _device.MediumChanged();

    private Loaded Check()
    {
        if (_isStale || Stopwatch.GetElapsedTime(_checkTime) > CheckInterval)
        {
            if (_isStale || _device.HasMediumChanged())
            {
                Reload();
            }

            _checkTime = Stopwatch.GetTimestamp();
        }

        return _loaded;
    }

    /// <summary>Keeps nothing, even of a disc that looks the same: two builds of one image may differ only in their files.</summary>
    private void Reload()
    {
        _isStale = true;
        _device.Refresh();
        _loaded = Load(IsoDisc.IsOn(_device) ? new IsoDisc(_device) : new IsoDisc());
        _isStale = false;
    }

    private Loaded Load(IsoDisc disc) =>
        new(disc, new IsoNode(this, disc, disc.Root, RootId, parent: null), new BlockCache(_device, _cacheSize));

    private sealed record Loaded(IsoDisc Disc, IsoNode Root, BlockCache Cache);
}
