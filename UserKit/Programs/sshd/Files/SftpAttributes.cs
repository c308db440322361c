using CosmosKernel.Sshd.Wire;
using Microsoft.Win32.SafeHandles;

namespace CosmosKernel.Sshd.Files;

/// <summary>The facts about a file, as SFTP carries them. There are no owners.</summary>
internal sealed record SftpAttributes(long? Size, uint? Mode, (uint Accessed, uint Modified)? Times)
{
    private const uint HasSize = 1;
    private const uint HasOwner = 2;
    private const uint HasMode = 4;
    private const uint HasTimes = 8;
    private const uint DirectoryKind = 0x4000;
    private const uint RegularKind = 0x8000;
    private const string PermissionLetters = "rwxrwxrwx";

    public static SftpAttributes None { get; } = new(null, null, null);

    public static SftpAttributes Of(FileSystemInfo item) =>
        Of((item as FileInfo)?.Length ?? 0, item.Attributes, item.LastAccessTimeUtc, item.LastWriteTimeUtc);

    public static SftpAttributes Of(SafeFileHandle file) =>
        Of(RandomAccess.GetLength(file), File.GetAttributes(file), File.GetLastAccessTimeUtc(file), File.GetLastWriteTimeUtc(file));

    public static SftpAttributes Read(WireReader request)
    {
        uint flags = request.Number();
        long? size = (flags & HasSize) != 0 ? (long)request.LongNumber() : null;
        request.Raw((flags & HasOwner) != 0 ? 2u * sizeof(uint) : 0);
        uint? mode = (flags & HasMode) != 0 ? request.Number() : null;
        return new(size, mode, (flags & HasTimes) != 0 ? (request.Number(), request.Number()) : null);
    }

    public void WriteTo(WireWriter reply)
    {
        if (this is { Size: long size, Mode: uint mode, Times: (uint accessed, uint modified) })
        {
            reply.Number(HasSize | HasMode | HasTimes).LongNumber((ulong)size).Number(mode).Number(accessed).Number(modified);
        }
        else
        {
            reply.Number(0);
        }
    }

    /// <summary>The line of <c>ls -l</c>, which clients show as it is.</summary>
    public string Describe(string name)
    {
        uint mode = Mode.GetValueOrDefault();
        char kind = (mode & DirectoryKind) != 0 ? 'd' : '-';
        int last = PermissionLetters.Length - 1;
        string letters = string.Concat(PermissionLetters.Select((letter, index) => ((mode >> (last - index)) & 1) != 0 ? letter : '-'));
        DateTime time = DateTime.UnixEpoch.AddSeconds(Times.GetValueOrDefault().Modified);
        string timeOrYear = time.Year == DateTime.UtcNow.Year ? $"{time:HH:mm}" : $" {time:yyyy}";
        return $"{kind}{letters}    1 cosmos   cosmos   {Size,10} {time:MMM} {time.Day,2} {timeOrYear} {name}";
    }

    /// <param name="path">The file or directory.</param>
    /// <param name="open">Its handle, if the client has one.</param>
    public void ApplyTo(string path, SafeFileHandle? open = null)
    {
        RemoteFiles.Find(path);
        if (Size is long size)
        {
            using SafeFileHandle? own = open is null ? RemoteFiles.Open(path, FileMode.Open, FileAccess.Write) : null;
            RandomAccess.SetLength(open ?? own!, size);
        }

        if (Times is (uint accessed, uint modified))
        {
            RemoteFiles.SetTimes(path, accessed, modified);
        }

        if (Mode is uint mode)
        {
            RemoteFiles.SetPermissions(path, mode);
        }
    }

    private static SftpAttributes Of(long size, FileAttributes attributes, DateTime accessed, DateTime modified)
    {
        uint kind = attributes.HasFlag(FileAttributes.Directory) ? DirectoryKind : RegularKind;
        return new(size, kind | RemoteFiles.PermissionsOf(attributes), (RemoteFiles.SecondsOf(accessed), RemoteFiles.SecondsOf(modified)));
    }
}
