using CosmosKernel.Storage.Files;
using CosmosKernel.Storage.Names;

namespace CosmosKernel.Storage.Iso;

internal sealed class IsoNode(IsoFileSystem volume, IsoDisc disc, IsoRecord first, long id, IsoNode? parent)
    : Node(first.IsDirectory ? FileKind.Directory : FileKind.Regular)
{
    private const int MaxDirectoryLength = 16 * 1024 * 1024;
    private const int MostLinks = 40;

    private readonly List<IsoRecord> _extents = [first];

    // Both are read at the first look into the directory. A name in the right case wins over one in another.
    private Dictionary<string, IsoNode>? _children;
    private NameIndex<IsoNode>? _childrenInAnyCase;
    private bool _holdsMoved;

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

    private IsoNode? Parent => parent;

    /// <summary>Whether this is only the place where Rock Ridge keeps the directories that lie too deep.</summary>
    private bool IsForMoved =>
        IsDirectory && _extents[0].Name is "rr_moved" or ".rr_moved" or "RR_MOVED" && Children.Count == 0 && _holdsMoved;

    /// <summary>A link to a file stands for that file. One to a directory does not, since a walk through such links need not end.</summary>
    public override Node? Find(string name)
    {
        IsoNode? child = FindChild(name);
        int linksLeft = MostLinks;
        return child?.Resolve(ref linksLeft) is { IsDirectory: false } file ? file : child;
    }

    public override IEnumerable<DirectoryItem> List() =>
        Children.Where(child => !child.Value.IsForMoved).Select(child => new DirectoryItem(child.Key, child.Value.Kind));

    public override int Read(long offset, Span<byte> buffer)
    {
        if (_extents[0].Link is { } link)
        {
            string reason = $"This is a link to '{link}'; only links to files on the disc are followed";
            throw new FileSystemException(FileError.NotSupported, reason);
        }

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

        if (extent.IsInterleaved || extent.IsCompressed)
        {
            string form = extent.IsInterleaved ? "Interleaved files" : "Files compressed with zisofs";
            throw new FileSystemException(FileError.NotSupported, $"{form} are not supported");
        }
    }

    private IsoNode? FindChild(string name) => Children.GetValueOrDefault(name) ?? _childrenInAnyCase!.Find(name);

    /// <summary>Returns what a link leads to within the disc, or null. Anything else leads to itself.</summary>
    private IsoNode? Resolve(ref int linksLeft)
    {
        if (_extents[0].Link is not { } link)
        {
            return this;
        }

        linksLeft--;
        IsoNode? node = linksLeft < 0 || link.StartsWith('/') ? null : Parent;
        foreach (string name in link.Split('/'))
        {
            if (node is not { IsDirectory: true })
            {
                return null;
            }

            node = name switch
            {
                "" or "." => node,
                ".." => node.Parent,
                _ => node.FindChild(name)?.Resolve(ref linksLeft),
            };
        }

        return node;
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
                IsoRecord record = ReadRecord(block.AsSpan(position..length));
                if (last is { IsDirectory: false } && last._extents[^1].IsContinued)
                {
                    last._extents.Add(record);
                }
                else if (record.Name.Length > 0 && !record.IsAssociated)
                {
                    last = new IsoNode(volume, disc, record, self.Offset + start + position, this);
                    children.TryAdd(record.Name, last);
                    _childrenInAnyCase.Add(record.Name, last);
                }
            }
        }

        return children;
    }

    /// <summary>A record that is not to be shown here gets no name.</summary>
    private IsoRecord ReadRecord(ReadOnlySpan<byte> bytes)
    {
        var record = IsoRecord.Parse(bytes, disc.IsJoliet);
        ReadOnlySpan<byte> area = IsoRecord.SystemArea(bytes);
        if (disc.RockRidgeSkip is not int skip || skip > area.Length || record.Name.Length == 0)
        {
            return record;
        }

        RockRidge unix = new RockRidge(ReadDisc).Read(area[skip..]);
        record = record.With(unix);
        if (unix.MovedTo is long offset)
        {
            return IsoRecord.Parse(ReadDisc(offset, IsoDisc.BlockSize), isJoliet: false) with { Name = record.Name };
        }

        _holdsMoved |= unix.IsMovedHere;
        return unix.IsMovedHere ? record with { Name = "" } : record;
    }

    private byte[] ReadDisc(long offset, int length)
    {
        byte[] bytes = new byte[length];
        volume.Read(disc, offset, bytes);
        return bytes;
    }
}
