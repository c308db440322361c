using CosmosKernel.Storage.Files;

namespace CosmosKernel.Devices;

/// <summary>A <see cref="Volume"/> as the tree of files sees it. All that the volume's code throws becomes a file error here.</summary>
internal sealed class VolumeAdapter(Volume volume, Action? changed, MediumStream? medium = null) : FileSystem
{
    private long _lastId;
    private bool _hasChanges;

    public override string Format { get; } = volume.Format;

    public override string UnixFormat => "fuse";

    public override string Label => Shield(() => volume.Label);

    public override bool IsReadOnly => medium is { CanWrite: false } || Shield(() => volume.IsReadOnly);

    public override bool IsPersistent => medium is not null;

    public override Node Root => Adapt(Shield(() => volume.Root), name: "");

    public FileSystemDriver? Driver { get; init; }

    public static T Shield<T>(Func<T> call)
    {
        try
        {
            return call();
        }
        catch (Exception error) when (IsForeign(error))
        {
            throw Translate(error);
        }
    }

    public static void Shield(Action call) => Shield(() =>
    {
        call();
        return true;
    });

    public static bool IsForeign(Exception error) => error is not (FileSystemException or OutOfMemoryException);

    public static FileSystemException Translate(Exception error)
    {
        FileError number = error switch
        {
            FileNotFoundException or DirectoryNotFoundException => FileError.NotFound,
            UnauthorizedAccessException => FileError.AccessDenied,
            NotSupportedException => FileError.NotSupported,
            InvalidDataException => FileError.Damaged,
            _ => FileError.InputOutput,
        };
        return new FileSystemException(number, error.Message);
    }

    /// <summary>A node holds a file's locks, so an entry keeps its node. The name is the one by which it was last reached.</summary>
    public EntryAdapter Adapt(VolumeEntry entry, string name)
    {
        if (entry.Adapter?.Volume != this)
        {
            entry.Adapter = new EntryAdapter(this, entry, Shield(() => entry.IsDirectory), ++_lastId);
        }

        entry.Adapter.Name = name;
        return entry.Adapter;
    }

    public override void PrepareChange()
    {
        base.PrepareChange();
        _hasChanges = true;
        changed?.Invoke();
    }

    protected override VolumeSpace Measure() => Shield(() => new VolumeSpace(volume.TotalSize, volume.FreeSpace));

    protected override void Store()
    {
        if (_hasChanges)
        {
            _hasChanges = false;
            Shield(volume.Flush);
            medium?.Flush();
        }
    }
}
