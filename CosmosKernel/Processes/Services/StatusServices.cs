using System.Text;
using CosmosKernel.Abi;
using CosmosKernel.Bcl.Native;
using CosmosKernel.Platform.Files;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes.Services;

/// <summary>The system calls that describe files and volumes.</summary>
internal static class StatusServices
{
    public static long Get(Request request)
    {
        FileStatus status;
        if (request[0] != Request.None)
        {
            using FileLease lease = request.Lease(0);
            status = lease.File.Status;
        }
        else if (request.Path(1) is var path && request.Files.Tree.TryGetStatus(path, out status) is not FileError.None and var error)
        {
            // Asking whether a file exists is common, and needs no exception.
            request.Process.LastError = error == FileError.NoDevice && MountTable.ExplainMissing(path.Names[0]) is { } cause ? new FileSystemException(error, cause) : null;
            return -(long)error;
        }

        request.Pointer<FileInformation>(3).Write(status.ToInformation());
        return 0;
    }

    public static long Set(Request request)
    {
        FileInformation values = request.Pointer<FileInformation>(3).Read<FileInformation>();
        Func<FileStatus, FileStatus> change = new NativeStatusChange((StatusChange)request.Number(4, 0, (long)StatusChange.Hidden), values).ToChange();
        if (request[0] == Request.None)
        {
            request.Files.Tree.ChangeStatus(request.Path(1), change);
            return 0;
        }

        using FileLease lease = request.Lease(0);
        RegularFile.Of(lease.File).Handle.ChangeStatus(change);
        return 0;
    }

    public static long GetMount(Request request) =>
        request.Files.Tree.Mounts.All.Where(mount => mount.Folder is null).ElementAtOrDefault((int)request.Number(0, 0, int.MaxValue)) is { } found
            ? request.Buffer(1).WriteText(found.Path)
            : 0;

    public static long GetVolume(Request request)
    {
        // Only "not found" becomes a DriveNotFoundException.
        if (request.Files.Tree.TryGetStatus(request.Path(0), out _) == FileError.NoDevice)
        {
            return -(long)FileError.NotFound;
        }

        FileSystem volume = request.Files.Tree.GetVolume(request.Path(0));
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
