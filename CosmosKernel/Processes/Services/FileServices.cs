using CosmosKernel.Platform.Files;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes.Services;

/// <summary>The system calls for the descriptor of a regular file.</summary>
internal static class FileServices
{
    public static long Seek(ref Request request)
    {
        using FileLease lease = request.Lease(0);
        var origin = (SeekOrigin)request.Number(2, 0, (long)SeekOrigin.End);
        return lease.File is RegularFile file ? file.Seek(request[1], origin) : FileError.NotSeekable.ToResult();
    }

    public static long Flush(ref Request request)
    {
        using FileLease lease = request.Lease(0);
        lease.File.Flush();
        return 0;
    }

    public static long SetLength(ref Request request)
    {
        using FileLease lease = request.Lease(0);
        RegularFile.Of(lease.File).Handle.SetLength(request.Number(1, 0));
        return 0;
    }

    public static long RequireRoom(ref Request request)
    {
        using FileLease lease = request.Lease(0);
        RegularFile.Of(lease.File).RequireRoom(request.Number(1, 0));
        return 0;
    }

    /// <summary>Never waits, which the class library never asks for.</summary>
    public static long Lock(ref Request request)
    {
        using FileLease lease = request.Lease(0);
        FileHandle file = RegularFile.Of(lease.File).Handle;
        long offset = request.Number(1, Request.None);
        long length = request.Number(2, 0);
        var kind = (LockKind)request.Number(3, 0, (long)LockKind.Exclusive);
        if (offset == Request.None)
        {
            return request.Answer(file.TryLockWhole(kind) ? Refusal.None : FileLocks.InUse);
        }

        long end = length == 0 || length > long.MaxValue - offset ? long.MaxValue : offset + length;
        return request.Answer(file.TryLockRange(request.Files.Account, offset, end, kind));
    }

    public static long Copy(ref Request request)
    {
        using FileLease source = request.Lease(0), target = request.Lease(1);
        RegularFile.Of(source.File).CopyTo(RegularFile.Of(target.File), request.Process.Ended);
        return 0;
    }
}
