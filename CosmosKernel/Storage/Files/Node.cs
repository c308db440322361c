namespace CosmosKernel.Storage.Files;

/// <summary>
/// A file or directory of some file system. Callers hold that system's lock, and have checked the rules that all systems share:
/// the kinds fit, names are free, a directory to remove is empty, and the volume is writable.
/// </summary>
internal abstract class Node(FileKind kind)
{
    public FileKind Kind { get; } = kind;

    public bool IsDirectory => Kind == FileKind.Directory;

    public abstract FileStatus Status { get; }

    public virtual bool IsEmpty => !List().Any();

    public int OpenCount { get; private set; }

    public FileLocks Locks => field ??= new FileLocks();

    public abstract Node? Find(string name);

    public abstract IEnumerable<DirectoryItem> List();

    public abstract int Read(long offset, Span<byte> buffer);

    /// <summary>
    /// The first bytes of a range, where they lie; or nothing if the node cannot lend them. They may be read after the lock is left,
    /// so their memory must never come to hold another file's.
    /// </summary>
    public virtual ReadOnlySpan<byte> Lend(long offset, int count) => [];

    /// <summary>Writes all of the bytes, or none if there is no room. A gap before them reads as zeros.</summary>
    public virtual void Write(long offset, ReadOnlySpan<byte> bytes) => throw FileSystemException.ReadOnly();

    public virtual void SetLength(long length) => throw FileSystemException.ReadOnly();

    /// <summary>Takes over the times and the attributes.</summary>
    public virtual void SetStatus(FileStatus status) => throw FileSystemException.ReadOnly();

    public virtual Node Create(string name, FileKind kind) => throw FileSystemException.ReadOnly();

    /// <summary>Removes a name. A file that is open keeps its contents until it is closed.</summary>
    public virtual void Remove(Node child) => throw FileSystemException.ReadOnly();

    /// <summary>
    /// Gives a child a new name in <paramref name="target"/>, in place of the file <paramref name="replaced"/> if there is one.
    /// </summary>
    public virtual void Move(Node child, Node target, string name, Node? replaced) => throw FileSystemException.ReadOnly();

    public virtual void Open() => OpenCount++;

    public virtual void Close() => OpenCount--;
}
