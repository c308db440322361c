using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Storage.Ram;

internal sealed class RamNode : Node
{
    private const int PageSize = 4096;

    /// <summary>What a node with the longest name takes of the heap, so that empty files fill the volume too.</summary>
    private const int NodeCost = 1024;

    private readonly RamFileSystem _volume;
    private readonly Dictionary<string, RamNode> _children = [];

    // Bytes past the length are always zero. The only page of a short file is short too.
    private readonly List<byte[]> _pages = [];
    private FileStatus _status;
    private string _name;
    private bool _isRemoved;

    public RamNode(RamFileSystem volume, string name, FileKind kind)
        : base(kind)
    {
        DateTime now = DateTime.UtcNow;
        _volume = volume;
        _name = name;
        _status = new FileStatus(kind) { Id = volume.NextId(), Created = now, Modified = now, Accessed = now };
    }

    public override FileStatus Status => _status;

    public override Node? Find(string name) => _children.GetValueOrDefault(name);

    public override IEnumerable<DirectoryItem> List() => _children.Values.Select(child => new DirectoryItem(child._name, child.Kind));

    public override int Read(long offset, Span<byte> buffer)
    {
        int count = (int)Math.Clamp(_status.Length - offset, 0, buffer.Length);
        for (int done = 0; done < count;)
        {
            Span<byte> part = Part(offset + done, count - done);
            part.CopyTo(buffer[done..]);
            done += part.Length;
        }

        return count;
    }

    public override ReadOnlySpan<byte> Lend(long offset, int count) =>
        offset < _status.Length ? Part(offset, (int)Math.Min(_status.Length - offset, count)) : [];

    public override void Write(long offset, ReadOnlySpan<byte> bytes)
    {
        SetLength(Math.Max(_status.Length, offset + bytes.Length));
        for (int done = 0; done < bytes.Length;)
        {
            Span<byte> part = Part(offset + done, bytes.Length - done);
            bytes.Slice(done, part.Length).CopyTo(part);
            done += part.Length;
        }
    }

    public override void SetLength(long length)
    {
        _volume.RequireRoom(length - ((long)_pages.Count * PageSize));
        int oldCount = _pages.Count;
        int count = (int)((length + PageSize - 1) / PageSize);
        _volume.RequireRoom((long)(count - oldCount) * PageSize);
        try
        {
            GrowFirstPage(length);
            while (_pages.Count < count)
            {
                _pages.Add(new byte[PageSize]);
            }
        }
        catch (OutOfMemoryException)
        {
            _pages.RemoveRange(oldCount, _pages.Count - oldCount);
            throw FileSystemException.NoSpace();
        }

        _pages.RemoveRange(count, _pages.Count - count);
        _volume.Charge((long)(count - oldCount) * PageSize);
        if (length < _status.Length && length % PageSize != 0)
        {
            Part(length, PageSize).Clear();
        }

        _status = _status with { Length = length, Modified = DateTime.UtcNow };
    }

    public override void SetStatus(FileStatus status) => _status = status;

    public override Node Create(string name, FileKind kind)
    {
        _volume.RequireRoom(NodeCost);
        var child = new RamNode(_volume, name, kind);
        _children.Add(name, child);
        _volume.Charge(NodeCost);
        Touch();
        return child;
    }

    public override void Remove(Node child)
    {
        var node = (RamNode)child;
        _children.Remove(node._name);
        node._isRemoved = true;
        node.ReleaseIfUnused();
        if (node.OpenCount > 0)
        {
            _volume.NoteDeletedWhileOpen();
        }

        Touch();
    }

    public override void Move(Node child, Node target, string name, Node? replaced)
    {
        var node = (RamNode)child;
        var directory = (RamNode)target;
        directory._children.EnsureCapacity(directory._children.Count + 1);
        if (replaced is not null)
        {
            directory.Remove(replaced);
        }

        _children.Remove(node._name);
        directory._children.Add(name, node);
        node._name = name;
        Touch();
        directory.Touch();
    }

    public override void Close()
    {
        base.Close();
        if (_isRemoved && OpenCount == 0)
        {
            _volume.NoteDeletedClosed();
        }

        ReleaseIfUnused();
    }

    private void GrowFirstPage(long length)
    {
        byte[] first = _pages.Count == 0 ? [] : _pages[0];
        int size = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Min(length, PageSize));
        if (first.Length < size)
        {
            Array.Resize(ref first, size);
            CollectionsMarshal.SetCount(_pages, Math.Max(_pages.Count, 1));
            _pages[0] = first;
        }
    }

    private void ReleaseIfUnused()
    {
        if (_isRemoved && OpenCount == 0)
        {
            SetLength(0);
            _volume.Charge(-NodeCost);
        }
    }

    private void Touch() => _status = _status with { Modified = DateTime.UtcNow };

    /// <summary>As much of a range as lies in its first page.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Part(long offset, int count)
    {
        int start = (int)(offset % PageSize);
        byte[] page = _pages[(int)(offset / PageSize)];
        return page.AsSpan(start, Math.Min(count, page.Length - start));
    }
}
