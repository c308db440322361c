using Cosmos.System.FileSystem.Listing;

namespace Cosmos.System.FileSystem.VFS;

/// <summary>What <see cref="VFSManager"/> calls. <c>System.IO</c> goes straight to the volumes, and never through this.</summary>
public abstract class VFSBase
{
    public static char DirectorySeparatorChar => '\\';

    public static char AltDirectorySeparatorChar => '/';

    public static char VolumeSeparatorChar => ':';

    public abstract void Initialize(bool aShowInfo = false);

    public abstract DirectoryEntry CreateFile(string aPath);

    public abstract DirectoryEntry CreateDirectory(string aPath);

    public abstract bool DeleteFile(DirectoryEntry? aPath);

    public abstract bool DeleteDirectory(DirectoryEntry? aPath);

    public abstract DirectoryEntry? GetDirectory(string aPath);

    public abstract DirectoryEntry? GetFile(string aPath);

    public abstract List<DirectoryEntry> GetDirectoryListing(string aPath);

    public abstract List<DirectoryEntry> GetDirectoryListing(DirectoryEntry aEntry);

    public abstract DirectoryEntry? GetVolume(string aVolume);

    public abstract List<DirectoryEntry> GetVolumes();

    public abstract List<Disk> GetDisks();

    public abstract FileAttributes GetFileAttributes(string aPath);

    public abstract void SetFileAttributes(string aPath, FileAttributes fileAttributes);

    public abstract bool IsValidDriveId(string driveId);

    public abstract long GetTotalSize(string aDriveId);

    public abstract long GetAvailableFreeSpace(string aDriveId);

    public abstract long GetTotalFreeSpace(string aDriveId);

    public abstract string GetFileSystemType(string aDriveId);

    public abstract string GetFileSystemLabel(string aDriveId);

    public abstract void SetFileSystemLabel(string aDriveId, string aLabel);

    public abstract string GetNextFilesystemLetter();

    public abstract void Format(string aDriveId, string aDriveFormat, bool aQuick);
}
