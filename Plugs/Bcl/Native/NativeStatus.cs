using System.Runtime.InteropServices;
using CosmosKernel.Abi;

namespace CosmosKernel.Bcl.Native;

/// <summary>System.Native's <c>FileStatus</c>, as of .NET 10. No volume says which files are programs, so any may be.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly struct NativeStatus(FileInformation file)
{
    public const uint HiddenFlag = 0x8000;

    private const int HasBirthTime = 1;
    private const int KindShift = 12;
    private const UnixFileMode Readable = UnixFileMode.UserRead | UnixFileMode.GroupRead | UnixFileMode.OtherRead;
    private const UnixFileMode Executable = UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;

    public readonly int Flags = HasBirthTime;
    public readonly int Mode = (file.Kind << KindShift) | (int)(Readable | Executable | ((file.Attributes & FileInformation.ReadOnly) != 0 ? 0 : UnixFileMode.UserWrite));
    public readonly uint User;
    public readonly uint Group;
    public readonly long Size = file.Length;
    public readonly NativeTime Accessed = NativeTime.FromTicks(file.Accessed);
    public readonly NativeTime Modified = NativeTime.FromTicks(file.Modified);
    public readonly NativeTime Changed = NativeTime.FromTicks(file.Modified);
    public readonly NativeTime Created = NativeTime.FromTicks(file.Created);
    public readonly long Device = file.Volume;
    public readonly long SpecialDevice;
    public readonly long Inode = file.Id;
    public readonly uint UserFlags = (file.Attributes & FileInformation.Hidden) != 0 ? HiddenFlag : 0;
}
