using Microsoft.Win32.SafeHandles;

namespace CosmosKernel.Sshd.Files;

/// <summary>The files as scp and sftp see them. Of a Unix mode, a volume keeps only whether the owner may write.</summary>
internal static class RemoteFiles
{
    /// <summary>0755.</summary>
    private const uint DirectoryPermissions = 0b111_101_101;

    /// <summary>0444.</summary>
    private const uint ReadOnlyPermissions = 0b100_100_100;
    private const uint OwnerWrites = 0b010_000_000;

    public static string Resolve(string home, string path)
    {
        string plain = path is "" or "~" or ['~', '/', ..] ? "." + path.TrimStart('~') : path;
        string full = Path.GetFullPath(plain, home).TrimEnd('/');
        return full.Length == 0 ? "/" : full;
    }

    /// <summary>Throws if there is nothing of that name.</summary>
    public static FileSystemInfo Find(string path)
    {
        FileSystemInfo found = Directory.Exists(path) ? new DirectoryInfo(path) : new FileInfo(path);
        return found.Exists ? found : throw new FileNotFoundException();
    }

    public static SafeFileHandle Open(string path, FileMode mode, FileAccess access) => Directory.Exists(path)
        ? throw new IOException("Is a directory")
        : File.OpenHandle(path, mode, access, FileShare.ReadWrite | FileShare.Delete);

    /// <summary>Unlike the class library, it makes no parents, and refuses a name that is taken.</summary>
    public static void CreateDirectory(string path)
    {
        if (Path.Exists(path))
        {
            throw new IOException("File exists");
        }

        Find(Path.GetDirectoryName(path)!);
        Directory.CreateDirectory(path);
    }

    public static uint PermissionsOf(FileAttributes attributes)
    {
        if (attributes.HasFlag(FileAttributes.Directory))
        {
            return DirectoryPermissions;
        }

        return attributes.HasFlag(FileAttributes.ReadOnly) ? ReadOnlyPermissions : ReadOnlyPermissions | OwnerWrites;
    }

    public static void SetPermissions(string path, uint permissions)
    {
        FileAttributes old = File.GetAttributes(path);
        FileAttributes wanted = (permissions & OwnerWrites) == 0 ? old | FileAttributes.ReadOnly : old & ~FileAttributes.ReadOnly;
        if (wanted != old && !old.HasFlag(FileAttributes.Directory))
        {
            File.SetAttributes(path, wanted);
        }
    }

    public static void SetTimes(string path, uint accessed, uint modified)
    {
        FileSystemInfo item = Find(path);
        item.LastAccessTimeUtc = DateTime.UnixEpoch.AddSeconds(accessed);
        item.LastWriteTimeUtc = DateTime.UnixEpoch.AddSeconds(modified);
    }

    public static uint SecondsOf(DateTime time) => (uint)Math.Clamp((time - DateTime.UnixEpoch).TotalSeconds, 0, uint.MaxValue);

    /// <summary>Whether it is the failure of one file, after which a transfer goes on.</summary>
    public static bool IsFailure(Exception error) =>
        error is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException;

    public static string Describe(Exception error) => error switch
    {
        FileNotFoundException or DirectoryNotFoundException => "No such file or directory",
        UnauthorizedAccessException => "Permission denied",
        _ => error.Message.ReplaceLineEndings(" "),
    };
}
