using CosmosKernel.Storage.Files;

namespace CosmosKernel.Devices;

/// <summary>
/// A file system of one's own, which <c>System.IO</c>, the shell and programs then use like any other. <see cref="Mount"/> it,
/// or return it from a <see cref="FileSystemDriver"/>.
/// </summary>
/// <remarks>
/// One lock guards a volume and all its entries, so calls come one at a time. What they throw reaches the caller of the file
/// function as an <see cref="IOException"/> with the same message.
/// </remarks>
public abstract class Volume
{
    private const long Plenty = 1L << 40;

    private VolumeAdapter? _mounted;

    /// <summary>The name that <c>df</c> and <c>mount</c> show, such as <c>tar</c>.</summary>
    public abstract string Format { get; }

    /// <summary>The volume's own name.</summary>
    public virtual string Label => "";

    /// <summary>Unless this is overridden, the system refuses every change.</summary>
    public virtual bool IsReadOnly => true;

    /// <summary>Its size in bytes.</summary>
    public virtual long TotalSize => FreeSpace;

    /// <summary>How many more bytes it can take. A larger copy is refused before it starts, so by default it is 1 TB.</summary>
    public virtual long FreeSpace => IsReadOnly ? 0 : Plenty;

    /// <summary>The directory at the top.</summary>
    public abstract VolumeEntry Root { get; }

    /// <summary>Makes it appear in the root directory.</summary>
    /// <param name="path">One name in the root, such as <c>/status</c>.</param>
    /// <exception cref="IOException">The name is taken, or the volume is mounted.</exception>
    public void Mount(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (VirtualPath.Root.Resolve(path).Names is not [string name])
        {
            throw new ArgumentException($"'{path}' is no mount point: that is one name in the root, such as /status.", nameof(path));
        }

        var adapter = new VolumeAdapter(this, OfferedDisks.Changed);
        if (Interlocked.CompareExchange(ref _mounted, adapter, null) is not null)
        {
            throw new IOException("The volume is already mounted.");
        }

        try
        {
            OfferedDisks.Manager.Mounts.Add(new Mount(name, adapter, Format));
        }
        catch
        {
            _mounted = null;
            throw;
        }
    }

    /// <summary>Flushes it, and undoes <see cref="Mount"/>.</summary>
    /// <exception cref="IOException">It is not mounted, or files on it are open.</exception>
    public void Unmount()
    {
        OfferedDisks.Manager.Mounts.Remove(_mounted ?? throw new IOException("The volume is not mounted."));
        _mounted = null;
    }

    /// <summary>Stores all changes. It is called about a second after one, before the shell's prompt, and at power-off.</summary>
    public virtual void Flush()
    {
    }
}
