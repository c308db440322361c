using System.Runtime.InteropServices;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Platform.Files.Native;

/// <summary>System.Native's <c>FileStatus</c>, as of .NET 10.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly struct NativeStatus(FileStatus status)
{
    public const uint HiddenFlag = 0x8000;

    private const int HasBirthTime = 1;
    private const int KindShift = 12;
    private const UnixFileMode Readable = UnixFileMode.UserRead | UnixFileMode.GroupRead | UnixFileMode.OtherRead;
    private const UnixFileMode Searchable = UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;

    public readonly int Flags = HasBirthTime;
    public readonly int Mode = ((int)status.Kind << KindShift)
        | (int)(Readable | (status.IsReadOnly ? 0 : UnixFileMode.UserWrite) | (status.Kind == FileKind.Directory ? Searchable : 0));

    public readonly uint User;
    public readonly uint Group;
    public readonly long Size = status.Length;
    public readonly NativeTime Accessed = NativeTime.From(status.Accessed);
    public readonly NativeTime Modified = NativeTime.From(status.Modified);
    public readonly NativeTime Changed = NativeTime.From(status.Modified);
    public readonly NativeTime Created = NativeTime.From(status.Created);
    public readonly long Device = status.Volume;
    public readonly long SpecialDevice;
    public readonly long Inode = status.Id;
    public readonly uint UserFlags = status.IsHidden ? HiddenFlag : 0;
}
