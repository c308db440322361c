using CosmosKernel.Storage.Files;

namespace CosmosKernel.Platform.Files;

/// <summary>A file on a volume, with a position.</summary>
internal sealed class RegularFile(FileHandle handle, OpenFlags flags) : OpenFile
{
    private const int CopyBufferSize = 256 * 1024;

    private readonly Lock _positionLock = new();
    private long _position;

    public FileHandle Handle => handle;

    public override FileStatus Status => handle.Status;

    public static RegularFile Of(OpenFile file) =>
        file as RegularFile ?? throw new FileSystemException(FileError.InvalidArgument, "The descriptor is not that of a regular file");

    public override int Read(Span<byte> buffer)
    {
        lock (_positionLock)
        {
            int count = ReadAt(_position, buffer);
            _position += count;
            return count;
        }
    }

    public override void Write(ReadOnlySpan<byte> bytes)
    {
        lock (_positionLock)
        {
            WriteAt(_position, bytes);
            _position += bytes.Length;
        }
    }

    public override int ReadAt(long offset, Span<byte> buffer) => handle.Read(offset, buffer);

    public override void WriteAt(long offset, ReadOnlySpan<byte> bytes)
    {
        handle.Write(offset, bytes);
        if (flags.HasFlag(OpenFlags.Synchronous))
        {
            Flush();
        }
    }

    public long Seek(long offset, SeekOrigin origin)
    {
        lock (_positionLock)
        {
            long position = origin switch
            {
                SeekOrigin.Begin => offset,
                SeekOrigin.Current => _position + offset,
                SeekOrigin.End => Status.Length + offset,
                _ => -1,
            };
            return _position = position >= 0 ? position : throw new FileSystemException(FileError.InvalidArgument, "The position is before the start of the file");
        }
    }

    public override void Flush() => handle.Flush();

    /// <summary>Fails unless the file could grow to a length now. Nothing is set aside.</summary>
    public void RequireRoom(long length)
    {
        if (length - Status.Length > handle.Volume.GetSpace().Free)
        {
            throw FileSystemException.NoSpace();
        }
    }

    /// <summary>Copies the contents, the times of last use and the read-only attribute.</summary>
    public void CopyTo(RegularFile target)
    {
        FileStatus source = Status;
        target.RequireRoom(source.Length);
        byte[] buffer = GC.AllocateUninitializedArray<byte>((int)Math.Clamp(source.Length, 1, CopyBufferSize));
        for (int count; (count = Read(buffer)) > 0;)
        {
            target.Write(buffer.AsSpan(0, count));
        }

        // Every file on a CD is read-only, which says nothing about a copy.
        bool isReadOnly = source.IsReadOnly && !handle.Volume.IsReadOnly;
        target.Handle.ChangeStatus(status => status with { Modified = source.Modified, Accessed = source.Accessed, IsReadOnly = isReadOnly });
    }

    protected override void Close() => handle.Dispose();
}
