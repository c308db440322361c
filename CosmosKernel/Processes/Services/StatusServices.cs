using System.Text;
using CosmosKernel.Abi;
using CosmosKernel.Platform.Files;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes.Services;

/// <summary>The system calls that describe files and volumes.</summary>
internal static class StatusServices
{
    public static long Get(ref Request request)
    {
        FileStatus status;
        if (request[0] != Request.None)
        {
            using FileLease lease = request.Lease(0);
            status = lease.File.Status;
        }
        else if (request.Files.Tree.TryDescribe(request.Path(1), out status, out _) is { IsRefused: true } missing)
        {
            return request.Answer(missing);
        }

        request.Reply(3, status.ToInformation());
        return 0;
    }

    public static long Set(ref Request request)
    {
        FileInformation values = request.Pointer<FileInformation>(3).Read<FileInformation>();
        Func<FileStatus, FileStatus> change = ((StatusChange)request.Number(4, 0, (long)StatusChange.Hidden)).ToChange(values);
        if (request[0] == Request.None)
        {
            return request.Answer(request.Files.Tree.TryChangeStatus(request.Path(1), change));
        }

        using FileLease lease = request.Lease(0);
        RegularFile.Of(lease.File).Handle.ChangeStatus(change);
        return 0;
    }

    public static long GetMount(ref Request request)
    {
        int index = (int)request.Number(0, 0, int.MaxValue);
        Mount? found = request.Files.Tree.Mounts.All.Where(mount => mount.Folder is null).ElementAtOrDefault(index);
        return found is null ? 0 : request.WriteText(1, found.Path);
    }

    public static long GetVolume(ref Request request)
    {
        if (request.Files.Tree.TryDescribe(request.Path(0), out _, out FileSystem volume) is { IsRefused: true } missing)
        {
            // Only "not found" becomes a DriveNotFoundException.
            return request.Answer(missing.Error == FileError.NoDevice ? missing with { Error = FileError.NotFound } : missing);
        }

        VolumeSpace space = volume.GetSpace();
        request.Pointer<VolumeInformation>(2).Write(new VolumeInformation
        {
            Total = space.Total,
            Free = space.Free,
            Label = Shorten(volume.Label),
            Format = Shorten(volume.Format),
            UnixFormat = Shorten(volume.UnixFormat),
        });
        return 0;
    }

    private static ShortName Shorten(string text) => ShortName.From(Encoding.UTF8.GetBytes(text));
}
