using CosmosKernel.Storage.Files;
using static CosmosKernel.Devices.VolumeAdapter;

namespace CosmosKernel.Devices;

/// <summary>A <see cref="VolumeEntry"/> as the tree of files sees it.</summary>
internal sealed class EntryAdapter(VolumeAdapter volume, VolumeEntry entry, bool isDirectory, long id) : Node(KindOf(isDirectory))
{
    public VolumeAdapter Volume => volume;

    public string Name { get; set; } = "";

    public override FileStatus Status => Shield(Describe);

    private VolumeEntry Entry => entry;

    public override Node? Find(string name) => Shield(() => entry.Find(name)) is { } child ? volume.Adapt(child, name) : null;

    public override IEnumerable<DirectoryItem> List() => Shield(() =>
    {
        List<DirectoryItem> items = [];
        foreach (string name in entry.List())
        {
            if (entry.Find(name) is { } child)
            {
                items.Add(new DirectoryItem(name, KindOf(child.IsDirectory)));
            }
        }

        return items;
    });

    public override int Read(long offset, Span<byte> buffer)
    {
        try
        {
            int count = entry.Read(offset, buffer);
            return count >= 0 && count <= buffer.Length ? count : throw new IOException($"A read of {buffer.Length} bytes gave {count}");
        }
        catch (Exception error) when (IsForeign(error))
        {
            throw Translate(error);
        }
    }

    public override void Write(long offset, ReadOnlySpan<byte> bytes)
    {
        try
        {
            entry.Write(offset, bytes);
        }
        catch (Exception error) when (IsForeign(error))
        {
            throw Translate(error);
        }
    }

    public override void SetLength(long length) => Shield(() => entry.SetLength(length));

    public override void SetStatus(FileStatus status) => Shield(() => entry.SetModified(status.Modified));

    public override Node Create(string name, FileKind kind) =>
        Shield(() => volume.Adapt(entry.Create(name, kind == FileKind.Directory), name));

    public override void Remove(Node child) => Shield(() => entry.Remove(((EntryAdapter)child).Name));

    public override void Move(Node child, Node target, string name, Node? replaced) =>
        Shield(() => entry.Move(((EntryAdapter)child).Name, ((EntryAdapter)target).Entry, name));

    private static FileKind KindOf(bool isDirectory) => isDirectory ? FileKind.Directory : FileKind.Regular;

    private FileStatus Describe()
    {
        DateTime time = entry.Modified;
        return new FileStatus(Kind)
        {
            Id = id,
            Length = IsDirectory ? 0 : entry.Length,
            IsReadOnly = volume.IsReadOnly,
            Created = time,
            Modified = time,
            Accessed = time,
        };
    }
}
