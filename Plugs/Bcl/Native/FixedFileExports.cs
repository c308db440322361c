using System.Runtime.InteropServices;

namespace CosmosKernel.Bcl.Native;

/// <summary>The file functions of System.Native whose answer does not depend on any file.</summary>
internal static unsafe class FixedFileExports
{
    private const string NoLinks = "Links are not supported";
    private const string NoWatching = "Watching for changes to files is not supported";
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
    public static int PathConf(byte* path, int name) => name switch { NameLimit => MaxNameLength, PathLimit => MaxPathSize, _ => NativeErrors.Refuse() };

    /// <summary>Advice may be ignored; disks are always read ahead.</summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_PosixFAdvise")]
    public static int PosixFAdvise(nint descriptor, long offset, long length, int advice) => 0;

    /// <summary>There are no links. On this answer the class library copies the file.</summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_Link")]
    public static int Link(byte* source, byte* link) => NativeErrors.Refuse(NoLinks);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_SymLink")]
    public static int SymLink(byte* target, byte* link) => NativeErrors.Refuse(NoLinks);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_INotifyInit")]
    public static nint INotifyInit() => NativeErrors.Refuse(NoWatching);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_INotifyAddWatch")]
    public static int INotifyAddWatch(nint descriptor, byte* path, uint mask) => NativeErrors.Refuse(NoWatching);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_INotifyRemoveWatch")]
    public static int INotifyRemoveWatch(nint descriptor, int watch) => NativeErrors.Refuse(NoWatching);
}
