using CosmosKernel.Compatibility.Files;

namespace Cosmos.System.FileSystem.Listing;

/// <summary>A file, directory or volume, as it was when it was looked up.</summary>
public class DirectoryEntry
{
    public readonly DirectoryEntryTypeEnum mEntryType;
    public string mName;
    public string mFullPath;

    /// <summary>A file's in bytes, and a volume's in megabytes.</summary>
    public long mSize;

    internal DirectoryEntry(FileSystemInfo info)
    {
        mFullPath = DrivePaths.ToDrive(Path.TrimEndingDirectorySeparator(info.FullName));
        mEntryType = info is FileInfo ? DirectoryEntryTypeEnum.File : DirectoryEntryTypeEnum.Directory;
        (mName, mSize) = IsVolume ? (mFullPath, Drives.VolumeOf(mFullPath).GetSpace().Total / Core.CPU.Megabyte) : (info.Name, (info as FileInfo)?.Length ?? 0);
    }

    public DirectoryEntry? mParent => IsVolume || Directory.GetParent(mFullPath) is not { } parent ? null : new DirectoryEntry(parent);

    private bool IsVolume => DrivePaths.IsRoot(mFullPath);

    public void SetName(string aName)
    {
        string path = DrivePaths.Full(Path.Join(Path.GetDirectoryName(mFullPath), aName));
        Directory.Move(mFullPath, path);
        (mName, mFullPath) = (aName, path);
    }

    public void SetSize(long aSize)
    {
        using Stream file = Drives.Open(mFullPath, FileMode.Open, FileAccess.Write);
        file.SetLength(aSize);
        mSize = aSize;
    }

    /// <summary>For reading and writing, from the start. Null for a directory.</summary>
    public Stream? GetFileStream() => mEntryType == DirectoryEntryTypeEnum.File ? Drives.Open(mFullPath, FileMode.Open, FileAccess.ReadWrite) : null;

    /// <summary>The bytes of a file, or of all the files below a directory.</summary>
    public long GetUsedSpace() => mEntryType == DirectoryEntryTypeEnum.File
        ? new FileInfo(mFullPath).Length
        : new DirectoryInfo(mFullPath).EnumerateFiles("*", SearchOption.AllDirectories).Sum(file => file.Length);
}
