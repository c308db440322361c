using System.Runtime.InteropServices;
using CosmosKernel.Bcl.Native;
using CosmosKernel.Storage.Files;
using static CosmosKernel.Platform.Files.Native.NativeArguments;

namespace CosmosKernel.Platform.Files.Native;

/// <summary>The functions of System.Native for times and attributes. No exception may leave them.</summary>
internal static unsafe class StatusExports
{
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_Stat")]
    public static int Stat(byte* path, NativeStatus* status) => GetStatus(path, status);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_LStat")]
    public static int LStat(byte* path, NativeStatus* status) => GetStatus(path, status);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_FStat")]
    public static int FStat(nint descriptor, NativeStatus* status)
    {
        try
        {
            using FileLease lease = Lease(descriptor);
            *status = new NativeStatus(lease.File.Status.ToInformation());
            return 0;
        }
        catch (Exception error) { return Errno.Set(error); }
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_UTimensat")]
    public static int UTimensat(byte* path, NativeTime* times)
    {
        try
        {
            Context.Tree.ChangeStatus(Resolve(path), NativeStatusChange.OfTimes(times).ToChange());
            return 0;
        }
        catch (Exception error) { return Errno.Set(error); }
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_FUTimens")]
    public static int FUTimens(nint descriptor, NativeTime* times)
    {
        try
        {
            using FileLease lease = Lease(descriptor);
            RegularFile.Of(lease.File).Handle.ChangeStatus(NativeStatusChange.OfTimes(times).ToChange());
            return 0;
        }
        catch (Exception error) { return Errno.Set(error); }
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_ChMod")]
    public static int ChMod(byte* path, UnixFileMode mode)
    {
        try
        {
            Context.Tree.ChangeStatus(Resolve(path), NativeStatusChange.OfMode(mode).ToChange());
            return 0;
        }
        catch (Exception error) { return Errno.Set(error); }
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_FChMod")]
    public static int FChMod(nint descriptor, UnixFileMode mode)
    {
        try
        {
            using FileLease lease = Lease(descriptor);
            RegularFile.Of(lease.File).Handle.ChangeStatus(NativeStatusChange.OfMode(mode).ToChange());
            return 0;
        }
        catch (Exception error) { return Errno.Set(error); }
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_LChflags")]
    public static int LChflags(byte* path, uint flags)
    {
        try
        {
            Context.Tree.ChangeStatus(Resolve(path), NativeStatusChange.OfFlags(flags).ToChange());
            return 0;
        }
        catch (Exception error) { return Errno.Set(error); }
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_FChflags")]
    public static int FChflags(nint descriptor, uint flags)
    {
        try
        {
            using FileLease lease = Lease(descriptor);
            RegularFile.Of(lease.File).Handle.ChangeStatus(NativeStatusChange.OfFlags(flags).ToChange());
            return 0;
        }
        catch (Exception error) { return Errno.Set(error); }
    }

    private static int GetStatus(byte* path, NativeStatus* result)
    {
        try
        {
            VirtualPath resolved = Resolve(path);
            FileError found = Context.Tree.TryGetStatus(resolved, out FileStatus status);
            if (found != FileError.None)
            {
                return Errno.Set(found, found == FileError.NoDevice ? MountTable.ExplainMissing(resolved.Names[0]) : null);
            }

            *result = new NativeStatus(status.ToInformation());
            return 0;
        }
        catch (Exception error) { return Errno.Set(error); }
    }
}
