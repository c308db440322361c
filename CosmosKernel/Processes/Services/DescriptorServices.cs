using System.Buffers;
using CosmosKernel.Abi;
using CosmosKernel.Platform.Files;
using CosmosKernel.Platform.Terminal;
using CosmosKernel.Processes.Streams;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes.Services;

/// <summary>The system calls that take a descriptor. However much is asked for, bytes pass through the kernel a chunk at a time.</summary>
internal static class DescriptorServices
{
    private const int StandardOutput = 1;
    private const int FileChunkSize = 256 * 1024;

    // A stream may keep its buffer for as long as it blocks.
    private const int StreamChunkSize = 8 * 1024;

    public static long Close(Request request)
    {
        request.Files.Descriptors.Close(request[0]);
        return 0;
    }

    public static long Read(Request request) => Transfer(request, static (file, target, done, offset, chunk) =>
    {
        int count = offset == Request.None ? file.Read(chunk) : file.ReadAt(offset + done, chunk);
        target.Write(chunk[..count], done);

        // A stream gives what it has, and a second read would wait for more.
        return (count, IsFinished: count < chunk.Length || file is not RegularFile);
    });

    public static long Write(Request request)
    {
        try
        {
            return Transfer(request, WriteChunk);
        }
        catch (FileSystemException failure) when (failure.Error == FileError.BrokenPipe && ReferenceEquals(request.Files.Descriptors.Find(request[0]), request.Files.Descriptors.Find(StandardOutput)))
        {
            // Console ignores this error, so "program | head" would never end.
            request.Process.Send(Signal.BrokenPipe);
            throw;
        }
    }

    public static long Seek(Request request)
    {
        using FileLease lease = request.Lease(0);
        return lease.File is RegularFile file ? file.Seek(request[1], (SeekOrigin)request.Number(2, 0, (long)SeekOrigin.End)) : -(long)FileError.NotSeekable;
    }

    public static long Flush(Request request)
    {
        using FileLease lease = request.Lease(0);
        lease.File.Flush();
        return 0;
    }

    public static long SetLength(Request request) => OnRegularFile(request, static (file, request) => file.Handle.SetLength(request.Number(1, 0)));

    public static long RequireRoom(Request request) => OnRegularFile(request, static (file, request) => file.RequireRoom(request.Number(1, 0)));

    public static long Lock(Request request) => OnRegularFile(request, static (file, request) =>
    {
        (long offset, long length) = (request.Number(1, Request.None), request.Number(2, 0));
        LockKind kind = request.Number(3, 0, 2) switch { 0 => LockKind.None, 1 => LockKind.Shared, _ => LockKind.Exclusive };
        if (offset == Request.None)
        {
            file.Handle.Lock(FileLocks.WholeFile, FileLocks.WholeFile + 1, kind);
        }
        else
        {
            file.Handle.Lock(offset, length == 0 || length > long.MaxValue - offset ? long.MaxValue : offset + length, kind);
        }
    });

    public static long Copy(Request request) => OnRegularFile(request, static (source, request) =>
    {
        using FileLease target = request.Lease(1);
        source.CopyTo(RegularFile.Of(target.File));
    });

    public static long CreatePipe(Request request)
    {
        UserBuffer result = request.Pointer<long>(0);
        DescriptorTable descriptors = request.Files.Descriptors;
        (OpenFile reader, OpenFile writer) = Pipe.Create();
        result.Write(0L);
        int reading = descriptors.Add(reader);
        try
        {
            result.Write((uint)reading | ((long)descriptors.Add(writer) << 32));
            return 0;
        }
        catch (FileSystemException)
        {
            descriptors.Close(reading);
            throw;
        }
    }

    private static (int Count, bool IsFinished) WriteChunk(OpenFile file, UserBuffer source, int done, long offset, Span<byte> chunk)
    {
        source.Read(chunk, done);
        if (offset == Request.None)
        {
            file.Write(chunk);
        }
        else
        {
            file.WriteAt(offset + done, chunk);
        }

        return (chunk.Length, IsFinished: false);
    }

    private static long OnRegularFile(Request request, Action<RegularFile, Request> action)
    {
        using FileLease lease = request.Lease(0);
        action(RegularFile.Of(lease.File), request);
        return 0;
    }

    private static long Transfer(Request request, Step step)
    {
        using FileLease lease = request.Lease(0);
        using ConsoleReads.Scope cancellation = ConsoleReads.CancelOn(lease.File is RegularFile ? default : request.Process.Ended);
        UserBuffer user = request.Buffer(1);
        long offset = request.Number(3, Request.None, long.MaxValue - user.Length);
        int chunkSize = Math.Min(user.Length, lease.File is RegularFile ? FileChunkSize : StreamChunkSize);
        byte[] buffer = ArrayPool<byte>.Shared.Rent(chunkSize);
        int done = 0;
        for (bool isFinished = false; !isFinished && done < user.Length;)
        {
            (int count, isFinished) = step(lease.File, user, done, offset, buffer.AsSpan(0, Math.Min(chunkSize, user.Length - done)));
            done += count;
        }

        ArrayPool<byte>.Shared.Return(buffer);
        return done;
    }

    private delegate (int Count, bool IsFinished) Step(OpenFile file, UserBuffer user, int done, long offset, Span<byte> chunk);
}
