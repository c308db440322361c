using System.Runtime.InteropServices;
using CosmosKernel.Abi;
using CosmosKernel.Bcl.Native;
using static CosmosKernel.UserKit.SystemCall;

namespace CosmosKernel.UserKit.Native;

/// <summary>The functions of System.Native for times and attributes, as system calls.</summary>
internal static unsafe class StatusExports
{
    private const int WriteAccess = 2;
    private const int AccessDenied = 13;
    private const int InvalidArgument = 22;

    public static bool TryGet(long descriptor, byte* path, out FileInformation information)
    {
        fixed (FileInformation* target = &information)
        {
            return Make(ServiceCall.GetStatus, descriptor, (long)path, Length(path), (long)target) >= 0;
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_Stat")]
    public static int GetByPath(byte* path, NativeStatus* status) => Get(None, path, status);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_LStat")]
    public static int GetOfLink(byte* path, NativeStatus* status) => Get(None, path, status);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_FStat")]
    public static int GetByDescriptor(nint descriptor, NativeStatus* status) => Get(descriptor, null, status);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_Access")]
    public static int CheckAccess(byte* path, int mode) =>
        !TryGet(None, path, out FileInformation file) ? -1 : (mode & WriteAccess) != 0 && (file.Attributes & FileInformation.ReadOnly) != 0 ? Fail(AccessDenied) : 0;

    /// <summary>What exists is not a link.</summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_ReadLink")]
    public static int ReadLink(byte* path) => TryGet(None, path, out _) ? Fail(InvalidArgument) : -1;

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_UTimensat")]
    public static int SetTimesByPath(byte* path, NativeTime* times) => SetTimes(None, path, times);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_FUTimens")]
    public static int SetTimesByDescriptor(nint descriptor, NativeTime* times) => SetTimes(descriptor, null, times);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_ChMod")]
    public static int SetModeByPath(byte* path, UnixFileMode mode) => SetMode(None, path, mode);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_FChMod")]
    public static int SetModeByDescriptor(nint descriptor, UnixFileMode mode) => SetMode(descriptor, null, mode);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_LChflags")]
    public static int SetFlagsByPath(byte* path, uint flags) => SetFlags(None, path, flags);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_FChflags")]
    public static int SetFlagsByDescriptor(nint descriptor, uint flags) => SetFlags(descriptor, null, flags);

    private static int Get(long descriptor, byte* path, NativeStatus* status)
    {
        bool exists = TryGet(descriptor, path, out FileInformation file);
        *status = new NativeStatus(file);
        return exists ? 0 : -1;
    }

    private static int SetTimes(long descriptor, byte* path, NativeTime* times) =>
        Set(descriptor, path, StatusChange.Times, new FileInformation { Accessed = times[0].Ticks, Modified = times[1].Ticks });

    private static int SetMode(long descriptor, byte* path, UnixFileMode mode) =>
        Set(descriptor, path, StatusChange.ReadOnly, new FileInformation { Attributes = mode.HasFlag(UnixFileMode.UserWrite) ? 0 : FileInformation.ReadOnly });

    private static int SetFlags(long descriptor, byte* path, uint flags) =>
        Set(descriptor, path, StatusChange.Hidden, new FileInformation { Attributes = (flags & NativeStatus.HiddenFlag) != 0 ? FileInformation.Hidden : 0 });

    private static int Set(long descriptor, byte* path, StatusChange change, FileInformation values) =>
        (int)Make(ServiceCall.SetStatus, descriptor, (long)path, Length(path), (long)&values, (long)change);
}
