using System.Runtime.InteropServices;
using CosmosKernel.Abi;
using static CosmosKernel.Bcl.Native.SystemCall;

namespace CosmosKernel.Bcl.Native;

/// <summary>The functions of System.Native for names and directories.</summary>
internal static unsafe class PathExports
{
    public const int PathCapacity = 4 * 4096;

    private const int WriteOnly = 0x1;
    private const int Create = 0x20;
    private const int Exclusive = 0x40;
    private const int DirectoryKind = 4;

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_Open")]
    public static nint Open(byte* path, int flags, UnixFileMode mode)
    {
        bool makesReadOnly = (flags & Create) != 0 && !mode.HasFlag(UnixFileMode.UserWrite) && !StatusExports.TryGet(None, path, out _);
        nint descriptor = OnPath(ServiceCall.Open, path, flags);
        if (descriptor >= 0 && makesReadOnly)
        {
            StatusExports.Set(descriptor, null, NativeStatusChange.OfMode(mode));
        }

        DescriptorExports.ApplyInheritance(descriptor, flags);
        return descriptor;
    }

    /// <summary>
    /// No volume has links, so this makes a copy. Unlike the class library's own, it minds no locks, as a link would not.
    /// </summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_Link")]
    public static int Link(byte* existing, byte* name)
    {
        int source = OnPath(ServiceCall.Open, existing);
        if (source < 0)
        {
            return -1;
        }

        int target = OnPath(ServiceCall.Open, name, WriteOnly | Create | Exclusive);
        long result = target < 0 ? -1 : Make(ServiceCall.CopyFile, source, target);
        Raw(ServiceCall.Close, source);
        if (target >= 0)
        {
            Raw(ServiceCall.Close, target);
        }

        if (target >= 0 && result < 0)
        {
            Raw(ServiceCall.RemoveFile, (long)name, Length(name));
        }

        return (int)result;
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_Unlink")]
    public static int RemoveFile(byte* path) => OnPath(ServiceCall.RemoveFile, path);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_Rename")]
    public static int Rename(byte* oldPath, byte* newPath) => OnPath(ServiceCall.Rename, oldPath, (long)newPath, Length(newPath));

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_MkDir")]
    public static int CreateDirectory(byte* path) => OnPath(ServiceCall.CreateDirectory, path);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_RmDir")]
    public static int RemoveDirectory(byte* path) => OnPath(ServiceCall.RemoveDirectory, path);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_ChDir")]
    public static int ChangeDirectory(byte* path) => OnPath(ServiceCall.ChangeDirectory, path);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetCwd")]
    public static byte* GetDirectory(byte* buffer, int capacity)
    {
        fixed (byte* here = "."u8)
        {
            return OnPath(ServiceCall.ResolvePath, here, (long)buffer, capacity) < 0 ? null : buffer;
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_RealPath")]
    public static byte* RealPath(byte* path)
    {
        var buffer = (byte*)NativeBlocks.Allocate(PathCapacity);
        if (buffer != null
            && (!StatusExports.TryGet(None, path, out _) || OnPath(ServiceCall.ResolvePath, path, (long)buffer, PathCapacity) < 0))
        {
            NativeMemory.Free(buffer);
            return null;
        }

        return buffer;
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_MksTemps")]
    public static nint CreateTemporaryFile(byte* template, int suffixLength) => OnPath(ServiceCall.CreateTemporary, template, suffixLength);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_MkdTemp")]
    public static byte* CreateTemporaryDirectory(byte* template) =>
        OnPath(ServiceCall.CreateTemporary, template, None) < 0 ? null : template;

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_OpenDir")]
    public static Listing* OpenDirectory(byte* path)
    {
        var listing = (Listing*)NativeBlocks.Allocate(sizeof(Listing));
        if (listing == null)
        {
            return null;
        }

        listing->DotsGiven = 0;
        listing->Descriptor = OnPath(ServiceCall.OpenDirectory, path);
        if (listing->Descriptor < 0)
        {
            NativeMemory.Free(listing);
            return null;
        }

        return listing;
    }

    /// <summary>Returns 0, -1 at the end, or an <c>errno</c>.</summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_ReadDir")]
    public static int ReadDirectory(Listing* listing, NativeEntry* entry)
    {
        // As on Linux, "." and ".." come first.
        if (listing->DotsGiven < "..".Length)
        {
            listing->Record.Name[listing->DotsGiven++] = (byte)'.';
            listing->Record.Name[listing->DotsGiven] = 0;
            *entry = new NativeEntry((nint)listing->Record.Name, listing->DotsGiven, DirectoryKind);
            return 0;
        }

        long result = Raw(ServiceCall.ReadDirectory, listing->Descriptor, (long)&listing->Record);
        *entry = new NativeEntry((nint)listing->Record.Name, listing->Record.NameLength, listing->Record.Kind);
        return result switch
        {
            > 0 => 0,
            0 => NativeEntry.EndOfDirectory,
            _ => (int)-result,
        };
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_CloseDir")]
    public static int CloseDirectory(Listing* listing)
    {
        long descriptor = listing->Descriptor;
        NativeMemory.Free(listing);
        return (int)Make(ServiceCall.Close, descriptor);
    }

    /// <summary>An open directory, with room for the name that was read last.</summary>
    internal struct Listing
    {
        public long Descriptor;
        public int DotsGiven;
        public DirectoryRecord Record;
    }
}
