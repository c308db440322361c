using Cosmos.HAL.BlockDevice;
using Cosmos.System.FileSystem.Listing;
using Cosmos.System.FileSystem.VFS;
using CosmosKernel.Compatibility.Departures;
using CosmosKernel.Compatibility.Files;

namespace Cosmos.System.FileSystem;

/// <summary>The machine's volumes, which are mounted at boot whether or not a kernel registers this. What is missing is null.</summary>
public class CosmosVFS : VFSBase
{
    public List<Disk> Disks => [.. BlockDevice.Devices.Select(device => new Disk(device))];

    public override void Initialize(bool aShowInfo = false)
    {
        Drives.NumberDiscs();
        DirectoryDepartures.Refresh();
        if (aShowInfo)
        {
            Disks.ForEach(disk => disk.DisplayInformation());
        }
    }

    /// <summary>A file that exists keeps its contents.</summary>
    public override DirectoryEntry CreateFile(string aPath)
    {
        Drives.Open(aPath, FileMode.OpenOrCreate, FileAccess.Read).Dispose();
        return new DirectoryEntry(new FileInfo(aPath));
    }

    public override DirectoryEntry CreateDirectory(string aPath) => new(Directory.CreateDirectory(aPath));

    public override bool DeleteFile(DirectoryEntry? aPath) => File.Exists(aPath?.mFullPath) && Succeeds(() => File.Delete(aPath.mFullPath));

    /// <summary>Returns false for one that is not empty.</summary>
    public override bool DeleteDirectory(DirectoryEntry? aPath) => aPath is not null && Succeeds(() => Directory.Delete(aPath.mFullPath));

    public override DirectoryEntry? GetDirectory(string aPath) =>
        Directory.Exists(aPath) ? new DirectoryEntry(new DirectoryInfo(aPath)) : null;

    public override DirectoryEntry? GetFile(string aPath) => File.Exists(aPath) ? new DirectoryEntry(new FileInfo(aPath)) : null;

    public override List<DirectoryEntry> GetDirectoryListing(string aPath) =>
        [.. new DirectoryInfo(aPath).EnumerateFileSystemInfos().Select(info => new DirectoryEntry(info))];

    public override List<DirectoryEntry> GetDirectoryListing(DirectoryEntry aEntry) => GetDirectoryListing(aEntry.mFullPath);

    public override DirectoryEntry? GetVolume(string aVolume) => GetDirectory(DrivePaths.RootOf(aVolume));

    public override List<DirectoryEntry> GetVolumes() => [.. Drives.Roots.Select(root => new DirectoryEntry(new DirectoryInfo(root)))];

    public override List<Disk> GetDisks() => Disks;

    public override FileAttributes GetFileAttributes(string aPath) => File.GetAttributes(aPath);

    public override void SetFileAttributes(string aPath, FileAttributes fileAttributes) => File.SetAttributes(aPath, fileAttributes);

    public override bool IsValidDriveId(string driveId) => Drives.Roots.Contains(DrivePaths.RootOf(driveId));

    public override long GetTotalSize(string aDriveId) => Drives.VolumeOf(aDriveId).GetSpace().Total;

    public override long GetAvailableFreeSpace(string aDriveId) => GetTotalFreeSpace(aDriveId);

    public override long GetTotalFreeSpace(string aDriveId) => Drives.VolumeOf(aDriveId).GetSpace(countsDeletedAsFree: true).Free;

    public override string GetFileSystemType(string aDriveId) => Drives.VolumeOf(aDriveId).Format;

    public override string GetFileSystemLabel(string aDriveId) => Drives.VolumeOf(aDriveId).Label;

    public override void SetFileSystemLabel(string aDriveId, string aLabel) =>
        throw new NotSupportedException("A volume's label cannot be changed.");

    public override string GetNextFilesystemLetter() => $"{Drives.NextNumber}";

    public override void Format(string aDriveId, string aDriveFormat, bool aQuick) =>
        new FileSystem(DrivePaths.RootOf(aDriveId)).Format(aDriveFormat, aQuick);

    private static bool Succeeds(Action change)
    {
        try
        {
            change();
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
