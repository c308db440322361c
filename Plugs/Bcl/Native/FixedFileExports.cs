using System.Runtime.InteropServices;

namespace CosmosKernel.Bcl.Native;

/// <summary>The file functions of System.Native whose answer does not depend on any file.</summary>
internal static unsafe class FixedFileExports
{
    private const string NoLinks = "Links are not supported";
    private const string NoSpecialFiles = "No volume can hold a device or a pipe";
    private const int NameLimit = 4;
    private const int PathLimit = 5;
    private const int MaxNameLength = 255;
    private const int MaxPathSize = 4096;

    /// <summary>The class library asks only to tell network file systems, which cannot lock, from all others.</summary>
    private const uint LocalFileSystem = 0x4D44;

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_CanGetHiddenFlag")]
    public static int CanGetHiddenFlag() => 1;

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_LChflagsCanSetHiddenFlag")]
    public static int CanSetHiddenFlag() => 1;

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetFileSystemType")]
    public static uint GetFileSystemType(nint descriptor) => LocalFileSystem;

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_PathConf")]
    public static int PathConf(byte* path, int name) =>
        name switch { NameLimit => MaxNameLength, PathLimit => MaxPathSize, _ => NativeErrors.Refuse() };

    /// <summary>Advice may be ignored; disks are always read ahead.</summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_PosixFAdvise")]
    public static int PosixFAdvise(nint descriptor, long offset, long length, int advice) => 0;

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_SymLink")]
    public static int SymLink(byte* target, byte* link) => NativeErrors.Refuse(NoLinks);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_MkFifo")]
    public static int MakeNamedPipe() => NativeErrors.Refuse(NoSpecialFiles);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_MkNod")]
    public static int MakeDevice() => NativeErrors.Refuse(NoSpecialFiles);

    /// <summary>No device has a number.</summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetDeviceIdentifiers")]
    public static void SplitDeviceNumber(ulong device, uint* major, uint* minor)
    {
        *major = 0;
        *minor = 0;
    }

    /// <summary>There is one group. The caller frees the name.</summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetGroupName")]
    public static byte* GetGroupName(uint group) => group == 0 ? NativeBlocks.Copy("root"u8) : null;
}
