using Cosmos.HAL.BlockDevice;
using CosmosKernel.Compatibility.Departures;
using CosmosKernel.Compatibility.Files;
using CosmosKernel.Platform.Files;
using CosmosKernel.Storage.Fat;
using CosmosKernel.Storage.Files;

namespace Cosmos.System.FileSystem;

public class ManagedPartition(Partition host)
{
    public readonly Partition Host = host;

    /// <summary>Such as <c>0:\</c>, or empty if it is not mounted.</summary>
    public string RootPath => Drives.RootOf(Host.Drive);

    public FileSystem? MountedFS => HasFileSystem ? new FileSystem(RootPath) : null;

    public bool HasFileSystem => RootPath.Length > 0;

    /// <summary>Does nothing if it is mounted, or has no file system.</summary>
    public void Mount()
    {
        if (Volumes.Disks.FindMount(Host.Drive) is null && Volumes.Disks.Find(Host.Drive.Name).Volume is not null)
        {
            Volumes.Disks.Mount(Host.Drive.Name);
            DirectoryDepartures.Refresh();
        }
    }

    /// <summary>Always quick. If the kind of FAT does not suit the size, the one that does is made.</summary>
    public void Format(string aDriveFormat, bool aQuick = true)
    {
        if (!Enum.TryParse(aDriveFormat, ignoreCase: true, out FatKind kind) || !Enum.IsDefined(kind))
        {
            throw new NotSupportedException($"'{aDriveFormat}' is not one of FAT12, FAT16 and FAT32.");
        }

        Drives.CloseForgottenFiles();
        Volumes.Disks.Format(Plan(kind));
        DirectoryDepartures.Refresh();
    }

    private FatFormatter Plan(FatKind kind)
    {
        try
        {
            return new FatFormatter(Host.Drive, kind: kind);
        }
        catch (FileSystemException)
        {
            return new FatFormatter(Host.Drive);
        }
    }
}
