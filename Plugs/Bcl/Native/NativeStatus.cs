using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CosmosKernel.Abi;

namespace CosmosKernel.Bcl.Native;

/// <summary>System.Native's <c>FileStatus</c>, as of .NET 10. No volume says which files are programs, so any may be.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct NativeStatus
{
    public const uint HiddenFlag = 0x8000;

    private const int HasBirthTime = 1;
    private const int KindShift = 12;
    private const UnixFileMode Readable = UnixFileMode.UserRead | UnixFileMode.GroupRead | UnixFileMode.OtherRead;
    private const UnixFileMode Executable = UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;

    public int Flags;
    public int Mode;
    public uint User;
    public uint Group;
    public long Size;
    public NativeTime Accessed;
    public NativeTime Modified;
    public NativeTime Changed;
    public NativeTime Created;
    public long Device;
    public long SpecialDevice;
    public long Inode;
    public uint UserFlags;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Describe(in FileInformation file)
    {
        UnixFileMode writable = (file.Attributes & FileInformation.ReadOnly) != 0 ? UnixFileMode.None : UnixFileMode.UserWrite;
        Flags = HasBirthTime;
        Mode = (file.Kind << KindShift) | (int)(Readable | Executable | writable);
        User = 0;
        Group = 0;
        Size = file.Length;
        Accessed = NativeTime.FromTicks(file.Accessed);
        Modified = NativeTime.FromTicks(file.Modified);
        Changed = Modified;
        Created = NativeTime.FromTicks(file.Created);
        Device = file.Volume;
        SpecialDevice = 0;
        Inode = file.Id;
        UserFlags = (file.Attributes & FileInformation.Hidden) != 0 ? HiddenFlag : 0;
    }
}
