using CosmosKernel.Platform.Files;
using CosmosKernel.Processes.Streams;
using CosmosKernel.Storage.Files;
using CosmosKernel.Storage.Watching;

namespace CosmosKernel.Processes.Services;

/// <summary>The system calls that watch directories for changes.</summary>
internal static class WatchServices
{
    public static long CreateQueue(ref Request request) => request.Files.Descriptors.Add(new ChangeQueue(request.Files.Account));

    public static long Watch(ref Request request)
    {
        using FileLease lease = request.Lease(0);
        Refusal refusal = QueueOf(lease).TryWatch(request.Files.Tree, request.Path(1), (Change)request[3], out int number);
        return request.Answer(refusal, number);
    }

    public static long Unwatch(ref Request request)
    {
        using FileLease lease = request.Lease(0);
        return QueueOf(lease).TryUnwatch(request[1]) ? 0 : FileError.InvalidArgument.ToResult();
    }

    private static ChangeQueue QueueOf(FileLease lease) =>
        lease.File as ChangeQueue
            ?? throw new FileSystemException(FileError.InvalidArgument, "The descriptor is not that of a change queue");
}
