using CosmosKernel.Abi;
using CosmosKernel.Platform.Files;

namespace CosmosKernel.Processes.Services;

/// <summary>The system calls that move bytes through a descriptor.</summary>
internal static class TransferServices
{
    private const int StandardOutput = 1;

    public static long Read(ref Request request)
    {
        using FileLease lease = request.LeaseAsBefore(0);
        long length = request[2];
        if (lease.File is RegularFile file && request[3] >= 0 && length is > 0 and <= Limits.PageSize
            && file.Handle.Lend(request[3], (int)length) is var lent && lent.Length == length)
        {
            request.Reply(1, lent);
            return length;
        }

        CallerBuffer target = request.Buffer(1);
        long offset = request.Number(3, Request.None, long.MaxValue - target.Length);
        long result = offset == Request.None ? lease.File.Read(target) : lease.File.ReadAt(offset, target);
        return result == Results.WouldBlock ? request.WaitOrRefuse(lease.File, Readiness.Readable) : result;
    }

    /// <summary>A descriptor that blocks takes all of the bytes, over as many tries as that needs.</summary>
    public static long Write(ref Request request)
    {
        using FileLease lease = request.LeaseAsBefore(0);
        CallerBuffer source = request.Buffer(1);
        long offset = request.Number(3, Request.None, long.MaxValue - source.Length);
        if (offset != Request.None)
        {
            return lease.File.WriteAt(offset, source);
        }

        int done = request.BegunWaiter?.Progress ?? 0;
        long result = lease.File.Write(source.Skip(done));
        if (result == Results.BrokenPipe && lease.File == request.Files.Descriptors.Find(StandardOutput))
        {
            // Console ignores this error, so "program | head" would never end.
            request.Process.Send(Signal.BrokenPipe);
        }

        if (result < 0 && result != Results.WouldBlock)
        {
            return result;
        }

        done += (int)Math.Max(result, 0);
        if (done == source.Length)
        {
            return done;
        }

        if (request.WaitOrRefuse(lease.File, Readiness.Writable) == Results.WouldBlock)
        {
            return done > 0 ? done : Results.WouldBlock;
        }

        request.Waiter.Progress = done;
        return ServiceRequest.MustWait;
    }
}
