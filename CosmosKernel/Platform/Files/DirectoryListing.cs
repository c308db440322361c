using System.Runtime.InteropServices;
using System.Text;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Platform.Files;

/// <summary>A directory's names as they were when it was opened, so that deleting while listing skips none.</summary>
internal sealed unsafe class DirectoryListing(DirectoryItem[] items) : OpenFile
{
    private const int MaxUtf8PerChar = 3;
    private const int NameCapacity = (VirtualPath.MaxNameLength * MaxUtf8PerChar) + 1;

    private readonly byte* _name = (byte*)NativeMemory.Alloc(NameCapacity);
    private int _next;

    public override FileStatus Status => new(FileKind.Directory);

    /// <summary>The name is UTF-8 with a zero after it. It stays where it is until the next call.</summary>
    public bool TryReadNext(out ReadOnlySpan<byte> name, out FileKind kind)
    {
        if (_next == items.Length)
        {
            name = default;
            kind = default;
            return false;
        }

        (string text, kind) = items[_next++];
        int length = Encoding.UTF8.GetBytes(text, new Span<byte>(_name, NameCapacity - 1));
        _name[length] = 0;
        name = new ReadOnlySpan<byte>(_name, length);
        return true;
    }

    public override int Read(Span<byte> buffer) => throw FileSystemException.IsDirectory();

    public override void Write(ReadOnlySpan<byte> bytes) => throw FileSystemException.IsDirectory();

    protected override void Close() => NativeMemory.Free(_name);
}
