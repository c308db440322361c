using CosmosKernel.Storage.Files;

namespace CosmosKernel.Storage.Iso;

internal sealed class IsoNode(IsoFileSystem volume, IsoDisc disc, IsoRecord first, long id)
    : Node(first.IsDirectory ? FileKind.Directory : FileKind.Regular)
{
    private const int MaxDirectoryLength = 16 * 1024 * 1024;

    private readonly List<IsoRecord> _extents = [first];

    // Both are read at the first look into the directory. A name in the right case wins over one in another.
    private Dictionary<string, IsoNode>? _children;
    private Dictionary<string, IsoNode>? _childrenInAnyCase;

    public override FileStatus Status => new(Kind)
    {
        Id = id,
        Length = IsDirectory ? 0 : _extents.Sum(extent => extent.Length),
        IsReadOnly = true,
        IsHidden = _extents[0].IsHidden,
        Created = _extents[0].Time,
        Modified = _extents[0].Time,
        Accessed = _extents[0].Time,
    };

    private Dictionary<string, IsoNode> Children => _children ??= ReadChildren();

    public override Node? Find(string name) => Children.GetValueOrDefault(name) ?? _childrenInAnyCase!.GetValueOrDefault(name);

    public override IEnumerable<DirectoryItem> List() => Children.Select(child => new DirectoryItem(child.Key, child.Value.Kind));

    public override int Read(long offset, Span<byte> buffer)
    {
        int done = 0;
        foreach (IsoRecord extent in _extents)
        {
            int count = (int)Math.Clamp(extent.Length - offset, 0, buffer.Length - done);
            if (count > 0)
            {
                RequireReadable(extent);
                volume.Read(disc, extent.Offset + offset, buffer.Slice(done, count));
                done += count;
            }

            offset = Math.Max(offset - extent.Length, 0);
        }

        return done;
    }

    private void RequireReadable(IsoRecord extent)
    {
        if (extent.Offset + extent.Length > disc.Length)
        {
            throw FileSystemException.Damaged($"'{extent.Name}' reaches past the end of the disc");
        }

        if (extent.IsInterleaved)
        {
            throw new FileSystemException(FileError.NotSupported, "Interleaved files are not supported");
        }
    }

    private Dictionary<string, IsoNode> ReadChildren()
    {
        IsoRecord self = _extents[0];
        if (self.Length > MaxDirectoryLength || !disc.TryClaim(self.Offset, this))
        {
            throw FileSystemException.Damaged($"the directory '{self.Name}' is too long, or shares its place with another");
        }

        Dictionary<string, IsoNode> children = [];
        _childrenInAnyCase = new(StringComparer.OrdinalIgnoreCase);
        byte[] block = new byte[IsoDisc.BlockSize];
        IsoNode? last = null;
        for (long start = 0; start < self.Length; start += block.Length)
        {
            // No record crosses the end of a block; zeros fill what is left.
            int length = Read(start, block);
            for (int position = 0; position < length && block[position] != 0; position += block[position])
            {
                var record = IsoRecord.Parse(block.AsSpan(position..length), disc.IsJoliet);
                if (last is { IsDirectory: false } && last._extents[^1].IsContinued)
                {
                    last._extents.Add(record);
                }
                else if (record.Name.Length > 0 && !record.IsAssociated)
                {
                    last = new IsoNode(volume, disc, record, self.Offset + start + position);
                    children.TryAdd(record.Name, last);
                    _childrenInAnyCase.TryAdd(record.Name, last);
                }
            }
        }

        return children;
    }
}
