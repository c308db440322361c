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
    public static int SetTimesByPath(byte* path, NativeTime* times) => Set(None, path, NativeStatusChange.OfTimes(times));

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_FUTimens")]
    public static int SetTimesByDescriptor(nint descriptor, NativeTime* times) => Set(descriptor, null, NativeStatusChange.OfTimes(times));

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_ChMod")]
    public static int SetModeByPath(byte* path, UnixFileMode mode) => Set(None, path, NativeStatusChange.OfMode(mode));

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_FChMod")]
    public static int SetModeByDescriptor(nint descriptor, UnixFileMode mode) => Set(descriptor, null, NativeStatusChange.OfMode(mode));

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_LChflags")]
    public static int SetFlagsByPath(byte* path, uint flags) => Set(None, path, NativeStatusChange.OfFlags(flags));

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_FChflags")]
    public static int SetFlagsByDescriptor(nint descriptor, uint flags) => Set(descriptor, null, NativeStatusChange.OfFlags(flags));

    private static int Get(long descriptor, byte* path, NativeStatus* status)
    {
        bool exists = TryGet(descriptor, path, out FileInformation file);
        *status = new NativeStatus(file);
        return exists ? 0 : -1;
    }

    private static int Set(long descriptor, byte* path, NativeStatusChange request)
    {
        FileInformation values = request.Values;
        return (int)Make(ServiceCall.SetStatus, descriptor, (long)path, Length(path), (long)&values, (long)request.Change);
    }
}
