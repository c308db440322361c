namespace CosmosKernel.Devices;

/// <summary>A file or a directory of a <see cref="Volume"/>. One file must always be the same object, since that is its identity.</summary>
/// <remarks>
/// The system has checked the rules that all file systems share: the kinds fit, a new name is free, and a directory to remove is
/// empty. A file that is removed while it is open may still be read and written.
/// </remarks>
public abstract class VolumeEntry
{
    /// <summary>It never changes.</summary>
    public abstract bool IsDirectory { get; }

    /// <summary>A file's size in bytes.</summary>
    public virtual long Length => 0;

    /// <summary>The time of the last write, in UTC.</summary>
    public virtual DateTime Modified => DateTime.UnixEpoch;

    internal EntryAdapter? Adapter { get; set; }

    /// <summary>The names in a directory, without <c>.</c> and <c>..</c>.</summary>
    public virtual IEnumerable<string> List() => [];

    /// <summary>The entry that has a name in this directory, or null.</summary>
    public virtual VolumeEntry? Find(string name) => null;

    /// <summary>Reads from a file, and returns how many bytes it gave: fewer than were asked for only at the end.</summary>
    public virtual int Read(long offset, Span<byte> buffer) => 0;

    /// <summary>Writes all of the bytes to a file. A gap before them reads as zeros.</summary>
    public virtual void Write(long offset, ReadOnlySpan<byte> bytes) => throw Unsupported("write to a file");

    /// <summary>Cuts a file short, or lengthens it with zeros.</summary>
    public virtual void SetLength(long length) => throw Unsupported("change a file's length");

    /// <summary>Sets <see cref="Modified"/>. A file system without times ignores it.</summary>
    public virtual void SetModified(DateTime time)
    {
    }

    /// <summary>Makes an empty file or directory in this directory.</summary>
    public virtual VolumeEntry Create(string name, bool isDirectory) => throw Unsupported("create an entry");

    /// <summary>Removes an entry from this directory.</summary>
    public virtual void Remove(string name) => throw Unsupported("remove an entry");

    /// <summary>Moves an entry of this directory into <paramref name="target"/>, in place of any file that has the new name.</summary>
    public virtual void Move(string name, VolumeEntry target, string newName) => throw Unsupported("rename an entry");

    private static NotSupportedException Unsupported(string what) => new($"This file system cannot {what}");
}
