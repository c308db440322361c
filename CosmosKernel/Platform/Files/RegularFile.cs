using CosmosKernel.Abi;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Platform.Files;

/// <summary>A file on a volume, with a position.</summary>
internal sealed class RegularFile(FileHandle handle, OpenFlags flags) : StagedFile
{
    private const int LargeChunkSize = 256 * 1024;

    private readonly Lock _positionLock = new();
    private long _position;

    public FileHandle Handle => handle;

    public override FileStatus Status => handle.Status;

    protected override int ChunkSize => LargeChunkSize;

    protected override bool ReadsOn => true;

    public static RegularFile Of(OpenFile file) =>
        file as RegularFile ?? throw new FileSystemException(FileError.InvalidArgument, "The descriptor is not that of a regular file");

    /// <summary>What the volume can lend goes straight to the caller: one copy, and none of it under the volume's lock.</summary>
    public override long ReadAt(long offset, CallerBuffer target)
    {
        int done = 0;
        while (done < target.Length && handle.Lend(offset + done, target.Length - done) is { IsEmpty: false } lent)
        {
            target.Write(lent, done);
            done += lent.Length;
        }

        return done > 0 ? done : Transfer(offset, target, FileAccess.Read);
    }

    public override long WriteAt(long offset, CallerBuffer source) => Transfer(offset, source, FileAccess.Write);

    public override long? GetOption(DescriptorOption option) =>
        option == DescriptorOption.BytesAvailable ? Math.Max(Status.Length - Volatile.Read(ref _position), 0) : base.GetOption(option);

    public long Seek(long offset, SeekOrigin origin)
    {
        lock (_positionLock)
        {
            long position = offset + origin switch
            {
                SeekOrigin.Current => _position,
                SeekOrigin.End => Status.Length,
                _ => 0,
            };
            if (position < 0)
            {
                throw new FileSystemException(FileError.InvalidArgument, "The position is before the start of the file");
            }

            _position = position;
            return position;
        }
    }

    public override void Flush() => handle.Flush();

    /// <summary>Fails unless the file could grow to a length now. Nothing is set aside.</summary>
    public void RequireRoom(long length)
    {
        if (Status.Kind == FileKind.Regular && length - Status.Length > handle.Volume.GetSpace().Free)
        {
            throw FileSystemException.NoSpace();
        }
    }

    /// <summary>Copies the contents, the times of last use and the read-only attribute.</summary>
    public void CopyTo(RegularFile target, CancellationToken cancellation)
    {
        FileStatus source = Status;
        target.RequireRoom(source.Length);
        byte[] buffer = GC.AllocateUninitializedArray<byte>((int)Math.Clamp(source.Length, 1, LargeChunkSize));
        for (long count; (count = ReadChunk(Here, buffer)) > 0;)
        {
            cancellation.ThrowIfCancellationRequested();
            target.WriteChunk(Here, buffer.AsSpan(0, (int)count));
        }

        // Every file on a CD is read-only, which says nothing about a copy.
        bool isReadOnly = source.IsReadOnly && !handle.Volume.IsReadOnly;
        target.Handle.ChangeStatus(
            status => status with { Modified = source.Modified, Accessed = source.Accessed, IsReadOnly = isReadOnly });
    }

    protected override long ReadChunk(long offset, Span<byte> buffer)
    {
        if (offset != Here)
        {
            return handle.Read(offset, buffer);
        }

        lock (_positionLock)
        {
            int count = handle.Read(_position, buffer);
            _position += count;
            return count;
        }
    }

    protected override void WriteChunk(long offset, ReadOnlySpan<byte> bytes)
    {
        if (offset != Here)
        {
            handle.Write(offset, bytes);
        }
        else
        {
            lock (_positionLock)
            {
                handle.Write(_position, bytes);
                _position += bytes.Length;
            }
        }

        if (flags.HasFlag(OpenFlags.Synchronous))
        {
            Flush();
        }
    }

    protected override void Close() => handle.Dispose();
}
