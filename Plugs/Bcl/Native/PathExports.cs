using System.Runtime.InteropServices;
using CosmosKernel.Abi;
using static CosmosKernel.Bcl.Native.SystemCall;

namespace CosmosKernel.Bcl.Native;

/// <summary>The functions of System.Native for names and directories.</summary>
internal static unsafe class PathExports
{
    public const int PathCapacity = 4 * 4096;

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_Open")]
    public static nint Open(byte* path, int flags)
    {
        nint descriptor = OnPath(ServiceCall.Open, path, flags);
        DescriptorExports.ApplyInheritance(descriptor, flags);
        return descriptor;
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
        if (buffer != null && (!StatusExports.TryGet(None, path, out _) || OnPath(ServiceCall.ResolvePath, path, (long)buffer, PathCapacity) < 0))
        {
            NativeMemory.Free(buffer);
            return null;
        }

        return buffer;
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_MksTemps")]
    public static nint CreateTemporaryFile(byte* template, int suffixLength) => OnPath(ServiceCall.CreateTemporary, template, suffixLength);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_MkdTemp")]
    public static byte* CreateTemporaryDirectory(byte* template) => OnPath(ServiceCall.CreateTemporary, template, None) < 0 ? null : template;

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_OpenDir")]
    public static Listing* OpenDirectory(byte* path)
    {
        var listing = (Listing*)NativeBlocks.Allocate(sizeof(Listing));
        if (listing != null && (listing->Descriptor = OnPath(ServiceCall.OpenDirectory, path)) < 0)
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
        public DirectoryRecord Record;
    }
}
