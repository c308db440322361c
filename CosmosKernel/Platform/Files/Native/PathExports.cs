using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CosmosKernel.Bcl.Native;
using CosmosKernel.Storage.Files;
using static CosmosKernel.Platform.Files.Native.NativeArguments;

namespace CosmosKernel.Platform.Files.Native;

/// <summary>The functions of System.Native for names and directories. No exception may leave them.</summary>
internal static unsafe class PathExports
{
    private const int WriteAccess = 2;

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_Open")]
    public static nint Open(byte* path, OpenFlags flags, int mode)
    {
        try
        {
            return Context.Open(Resolve(path), flags);
        }
        catch (Exception error) { return Errno.Set(error); }
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_Unlink")]
    public static int Unlink(byte* path)
    {
        try
        {
            Context.Tree.Remove(Resolve(path), FileKind.Regular);
            return 0;
        }
        catch (Exception error) { return Errno.Set(error); }
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_Rename")]
    public static int Rename(byte* oldPath, byte* newPath)
    {
        try
        {
            Context.Tree.Rename(Resolve(oldPath), Resolve(newPath));
            return 0;
        }
        catch (Exception error) { return Errno.Set(error); }
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_MkDir")]
    public static int MkDir(byte* path, int mode)
    {
        try
        {
            Context.Tree.CreateDirectory(Resolve(path));
            return 0;
        }
        catch (Exception error) { return Errno.Set(error); }
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_RmDir")]
    public static int RmDir(byte* path)
    {
        try
        {
            Context.Tree.Remove(Resolve(path), FileKind.Directory);
            return 0;
        }
        catch (Exception error) { return Errno.Set(error); }
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_ChDir")]
    public static int ChDir(byte* path)
    {
        try
        {
            Context.ChangeDirectory(Resolve(path));
            return 0;
        }
        catch (Exception error) { return Errno.Set(error); }
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetCwd")]
    public static byte* GetCwd(byte* buffer, int capacity)
    {
        try
        {
            return TryWriteText(Context.WorkingDirectory.ToString(), buffer, capacity) ? buffer : null;
        }
        catch (Exception error) { Errno.Set(error); return null; }
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_RealPath")]
    public static byte* RealPath(byte* path)
    {
        try
        {
            VirtualPath resolved = Resolve(path);
            Context.Tree.GetStatus(resolved);
            return (byte*)Marshal.StringToCoTaskMemUTF8(resolved.ToString());
        }
        catch (Exception error) { Errno.Set(error); return null; }
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_Access")]
    public static int Access(byte* path, int mode)
    {
        try
        {
            return Context.Tree.GetStatus(Resolve(path)).IsReadOnly && (mode & WriteAccess) != 0 ? Errno.Set(FileError.AccessDenied) : 0;
        }
        catch (Exception error) { return Errno.Set(error); }
    }

    /// <summary>What exists is not a link.</summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_ReadLink")]
    public static int ReadLink(byte* path, byte* buffer, int capacity)
    {
        try
        {
            FileError result = Context.Tree.TryGetStatus(Resolve(path), out _);
            return Errno.Set(result == FileError.None ? FileError.InvalidArgument : result);
        }
        catch (Exception error) { return Errno.Set(error); }
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_MksTemps")]
    public static nint MksTemps(byte* template, int suffixLength)
    {
        try
        {
            return Context.CreateTemporaryFile(Text(template), suffixLength);
        }
        catch (Exception error) { return Errno.Set(error); }
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_MkdTemp")]
    public static byte* MkdTemp(byte* template)
    {
        try
        {
            Context.CreateTemporaryDirectory(Text(template));
            return template;
        }
        catch (Exception error) { Errno.Set(error); return null; }
    }

    /// <summary>The handle is a descriptor, which is never 0.</summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_OpenDir")]
    public static nint OpenDir(byte* path)
    {
        try
        {
            return Context.OpenDirectory(Resolve(path));
        }
        catch (Exception error) { Errno.Set(error); return 0; }
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_ReadDir")]
    public static int ReadDir(nint descriptor, NativeEntry* entry)
    {
        try
        {
            using FileLease lease = Lease(descriptor);
            var listing = lease.File as DirectoryListing ?? throw FileSystemException.NotDirectory();
            if (!listing.TryReadNext(out ReadOnlySpan<byte> name, out FileKind kind))
            {
                return NativeEntry.EndOfDirectory;
            }

            *entry = new NativeEntry((nint)Unsafe.AsPointer(ref MemoryMarshal.GetReference(name)), name.Length, (int)kind);
            return 0;
        }
        catch (Exception error) { Errno.Set(error); return Marshal.GetLastSystemError(); }
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_CloseDir")]
    public static int CloseDir(nint descriptor)
    {
        try
        {
            Context.Descriptors.Close(descriptor);
            return 0;
        }
        catch (Exception error) { return Errno.Set(error); }
    }
}
