using Microsoft.Win32.SafeHandles;

namespace CosmosKernel.Sshd.Files;

/// <summary>A file or a directory that an SFTP client has open.</summary>
internal sealed class SftpHandle : IDisposable
{
    private readonly SafeFileHandle? _file;
    private readonly IEnumerator<FileSystemInfo>? _entries;
    private readonly OpenFlags _flags;

    private SftpHandle(string path, SafeFileHandle? file, IEnumerator<FileSystemInfo>? entries, OpenFlags flags)
    {
        Path = path;
        _file = file;
        _entries = entries;
        _flags = flags;
    }

    [Flags]
    private enum OpenFlags : uint
    {
        Read = 1,
        Write = 2,
        Append = 4,
        Create = 8,
        Truncate = 16,
        Exclusive = 32,
    }

    public string Path { get; }

    public SftpAttributes Attributes => _file is null ? SftpAttributes.Of(RemoteFiles.Find(Path)) : SftpAttributes.Of(_file);

    private SafeFileHandle File => _file ?? throw new IOException("Is a directory");

    public static SftpHandle OpenFile(string path, uint wanted)
    {
        var flags = (OpenFlags)wanted;
        FileMode mode = (flags.HasFlag(OpenFlags.Create), flags.HasFlag(OpenFlags.Truncate)) switch
        {
            (true, _) when flags.HasFlag(OpenFlags.Exclusive) => FileMode.CreateNew,
            (true, true) => FileMode.Create,
            (true, false) => FileMode.OpenOrCreate,
            (false, true) => FileMode.Truncate,
            (false, false) => FileMode.Open,
        };
        FileAccess access = (flags & (OpenFlags.Read | OpenFlags.Write)) switch
        {
            OpenFlags.Write => FileAccess.Write,
            OpenFlags.Read | OpenFlags.Write => FileAccess.ReadWrite,
            _ => FileAccess.Read,
        };
        return new(path, RemoteFiles.Open(path, mode, access), entries: null, flags);
    }

    public static SftpHandle OpenDirectory(string path) =>
        new(path, file: null, new DirectoryInfo(path).EnumerateFileSystemInfos().GetEnumerator(), OpenFlags.Read);

    public int Read(Span<byte> buffer, long offset) => RandomAccess.Read(File, buffer, offset);

    public void Write(ReadOnlySpan<byte> bytes, long offset) =>
        RandomAccess.Write(File, bytes, _flags.HasFlag(OpenFlags.Append) ? RandomAccess.GetLength(File) : offset);

    /// <summary>The next entries, less any that have gone since the directory was opened.</summary>
    public List<FileSystemInfo> List(int most)
    {
        IEnumerator<FileSystemInfo> entries = _entries ?? throw new IOException("Not a directory");
        List<FileSystemInfo> found = [];
        while (found.Count < most && entries.MoveNext())
        {
            if (entries.Current.Exists)
            {
                found.Add(entries.Current);
            }
        }

        return found;
    }

    public void Change(SftpAttributes attributes) => attributes.ApplyTo(Path, _file);

    /// <summary>Returns when what was written is on the disk.</summary>
    public void Store()
    {
        if (_flags.HasFlag(OpenFlags.Write))
        {
            RandomAccess.FlushToDisk(File);
        }
    }

    public void Dispose()
    {
        _file?.Dispose();
        _entries?.Dispose();
    }
}
