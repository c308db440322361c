using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CosmosKernel.Abi;
using static CosmosKernel.Bcl.Native.SystemCall;

namespace CosmosKernel.Bcl.Native;

/// <summary>The functions of System.Native for times and attributes.</summary>
internal static unsafe class StatusExports
{
    private const int WriteAccess = 2;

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
    public static int CheckAccess(byte* path, int mode)
    {
        if (!TryGet(None, path, out FileInformation file))
        {
            return -1;
        }

        return (mode & WriteAccess) != 0 && (file.Attributes & FileInformation.ReadOnly) != 0 ? Fail(Errors.AccessDenied) : 0;
    }

    /// <summary>What exists is not a link.</summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_ReadLink")]
    public static int ReadLink(byte* path) => TryGet(None, path, out _) ? Fail(Errors.InvalidArgument) : -1;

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

    [SkipLocalsInit]
    private static int Get(long descriptor, byte* path, NativeStatus* status)
    {
        FileInformation file;
        if (Make(ServiceCall.GetStatus, descriptor, (long)path, Length(path), (long)&file) < 0)
        {
            return -1;
        }

        status->Describe(file);
        return 0;
    }

    public static int Set(long descriptor, byte* path, NativeStatusChange request)
    {
        FileInformation values = request.Values;
        return (int)Make(ServiceCall.SetStatus, descriptor, (long)path, Length(path), (long)&values, (long)request.Change);
    }
}
