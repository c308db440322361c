using Cosmos.HAL.BlockDevice;
using Cosmos.System.FileSystem.Listing;
using Cosmos.System.FileSystem.VFS;
using CosmosKernel.Compatibility.Files;

namespace Cosmos.System.FileSystem;

/// <summary>A mounted volume. A kernel cannot add a file system of its own.</summary>
public class FileSystem
{
    internal FileSystem(string rootPath) => RootPath = rootPath;

    public string RootPath { get; }

    /// <summary>In megabytes.</summary>
    public long Size => VFSManager.GetTotalSize(RootPath) / Core.CPU.Megabyte;

    public long AvailableFreeSpace => TotalFreeSpace;

    public long TotalFreeSpace => VFSManager.GetTotalFreeSpace(RootPath);

    public string Type => VFSManager.GetFileSystemType(RootPath);

    public string Label { get => VFSManager.GetFileSystemLabel(RootPath); set => VFSManager.SetFileSystemLabel(RootPath, value); }

    public DirectoryEntry? GetRootDirectory() => VFSManager.GetVolume(RootPath);

    public List<DirectoryEntry> GetDirectoryListing(DirectoryEntry baseDirectory) => VFSManager.GetDirectoryListing(baseDirectory.mFullPath);

    public DirectoryEntry CreateDirectory(DirectoryEntry aParentDirectory, string aNewDirectory) =>
        VFSManager.CreateDirectory(DrivePaths.Combine(aParentDirectory.mFullPath, aNewDirectory));

    public DirectoryEntry CreateFile(DirectoryEntry aParentDirectory, string aNewFile) => VFSManager.CreateFile(DrivePaths.Combine(aParentDirectory.mFullPath, aNewFile));

    public void DeleteDirectory(DirectoryEntry aPath) => VFSManager.DeleteDirectory(aPath.mFullPath, recursive: false);

    public void DeleteFile(DirectoryEntry aPath) => VFSManager.DeleteFile(aPath.mFullPath);

    public void Format(string aDriveFormat, bool aQuick)
    {
        ManagedPartition? found = Partition.Partitions.Select(partition => new ManagedPartition(partition)).FirstOrDefault(partition => partition.RootPath == RootPath);
        (found ?? throw new DriveNotFoundException($"There is no drive {RootPath}")).Format(aDriveFormat, aQuick);
    }

    public void DisplayFileSystemInfo() => global::System.Console.WriteLine($"{RootPath} {Type} '{Label}', {Size} MB, {TotalFreeSpace} bytes free");

    public override string ToString() => Type;
}
