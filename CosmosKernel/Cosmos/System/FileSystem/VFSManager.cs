using Cosmos.System.FileSystem.Listing;

namespace Cosmos.System.FileSystem.VFS;

/// <summary>Works before a file system is registered, too.</summary>
public static class VFSManager
{
    private static VFSBase s_files = new CosmosVFS();

    /// <summary>May be called again, whatever <paramref name="aAllowReinitialise"/> says.</summary>
    public static void RegisterVFS(VFSBase aVFS, bool aAllowReinitialise = false, bool aShowInfo = false)
    {
        aVFS.Initialize(aShowInfo);
        s_files = aVFS;
    }

    public static DirectoryEntry CreateFile(string aPath) => s_files.CreateFile(aPath);

    public static DirectoryEntry CreateDirectory(string aPath) => s_files.CreateDirectory(aPath);

    public static void DeleteFile(string aPath) => File.Delete(Existing(aPath).mFullPath);

    public static void DeleteDirectory(string aPath, bool recursive) => Directory.Delete(aPath, recursive);

    public static DirectoryEntry? GetFile(string aPath) => s_files.GetFile(aPath);

    public static DirectoryEntry? GetDirectory(string aPath) => s_files.GetDirectory(aPath);

    public static List<DirectoryEntry> GetDirectoryListing(string aPath) => s_files.GetDirectoryListing(aPath);

    public static List<DirectoryEntry> GetDirectoryListing(DirectoryEntry aEntry) => s_files.GetDirectoryListing(aEntry);

    public static DirectoryEntry? GetVolume(string aVolume) => s_files.GetVolume(aVolume);

    public static List<DirectoryEntry> GetVolumes() => s_files.GetVolumes();

    public static List<Disk> GetDisks() => s_files.GetDisks();

    public static List<string> GetLogicalDrives() => GetVolumes().ConvertAll(volume => volume.mFullPath);

    public static bool FileExists(string aPath) => GetFile(aPath) is not null;

    public static bool FileExists(DirectoryEntry? aEntry) => aEntry is not null && FileExists(aEntry.mFullPath);

    public static bool DirectoryExists(string aPath) => GetDirectory(aPath) is not null;

    public static bool DirectoryExists(DirectoryEntry? aEntry) => aEntry is not null && DirectoryExists(aEntry.mFullPath);

    public static string GetFullPath(DirectoryEntry aEntry) => aEntry.mFullPath;

    public static DirectoryEntry? GetParent(string aPath) => (GetFile(aPath) ?? GetDirectory(aPath))?.mParent;

    public static Stream? GetFileStream(string aPathname) => Existing(aPathname).GetFileStream();

    public static FileAttributes GetFileAttributes(string aPath) => s_files.GetFileAttributes(aPath);

    public static void SetFileAttributes(string aPath, FileAttributes fileAttributes) => s_files.SetFileAttributes(aPath, fileAttributes);

    public static bool IsValidDriveId(string aPath) => s_files.IsValidDriveId(aPath);

    public static long GetTotalSize(string aDriveId) => s_files.GetTotalSize(aDriveId);

    public static long GetAvailableFreeSpace(string aDriveId) => s_files.GetAvailableFreeSpace(aDriveId);

    public static long GetTotalFreeSpace(string aDriveId) => s_files.GetTotalFreeSpace(aDriveId);

    public static string GetFileSystemType(string aDriveId) => s_files.GetFileSystemType(aDriveId);

    public static string GetFileSystemLabel(string aDriveId) => s_files.GetFileSystemLabel(aDriveId);

    public static void SetFileSystemLabel(string aDriveId, string aLabel) => s_files.SetFileSystemLabel(aDriveId, aLabel);

    public static string GetNextFilesystemLetter() => s_files.GetNextFilesystemLetter();

    public static void Format(string aDriveId, string aDriveFormat, bool aQuick) => s_files.Format(aDriveId, aDriveFormat, aQuick);

    public static char GetDirectorySeparatorChar() => VFSBase.DirectorySeparatorChar;

    public static char GetAltDirectorySeparatorChar() => VFSBase.AltDirectorySeparatorChar;

    public static char GetVolumeSeparatorChar() => VFSBase.VolumeSeparatorChar;

    public static char[] GetInvalidFileNameChars() => [.. "\"*/:<>?\\|", .. Enumerable.Range(0, ' ').Select(code => (char)code)];

    public static string[] SplitPath(string aPath) => aPath.Split(['\\', '/'], StringSplitOptions.RemoveEmptyEntries);

    private static DirectoryEntry Existing(string path) => GetFile(path) ?? throw new FileNotFoundException($"There is no file '{path}'.", path);
}
