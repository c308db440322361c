using System.Runtime.InteropServices;
using CosmosKernel.Abi;
using static CosmosKernel.Bcl.Native.SystemCall;

namespace CosmosKernel.Bcl.Native;

/// <summary>The functions of System.Native behind <see cref="DriveInfo"/>.</summary>
internal static unsafe class VolumeExports
{
    public static bool TryGet(byte* path, out VolumeInformation volume)
    {
        fixed (VolumeInformation* target = &volume)
        {
            return OnPath(ServiceCall.GetVolume, path, (long)target) >= 0;
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetAllMountPoints")]
    public static int ListMounts(delegate* unmanaged<void*, byte*, void> found, void* context)
    {
        byte* path = stackalloc byte[PathExports.PathCapacity];
        "/\0"u8.CopyTo(new Span<byte>(path, PathExports.PathCapacity));
        found(context, path);
        long length;
        for (int index = 0; (length = Make(ServiceCall.GetMount, index, (long)path, PathExports.PathCapacity)) > 0; index++)
        {
            found(context, path);
        }

        return (int)length;
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetSpaceInfoForMountPoint")]
    public static int GetSpace(byte* path, NativeSpace* space)
    {
        bool exists = TryGet(path, out VolumeInformation volume);
        *space = new NativeSpace(volume.Free, volume.Free, volume.Total);
        return exists ? 0 : -1;
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetFileSystemTypeNameForMountPoint")]
    public static int GetFormat(byte* path, byte* name, int capacity, long* type)
    {
        *type = NativeSpace.TypeIsInName;
        new Span<byte>(name, capacity).Clear();
        if (!TryGet(path, out VolumeInformation volume))
        {
            return -1;
        }

        return volume.UnixFormat.Text.TryCopyTo(new Span<byte>(name, capacity - 1)) ? 0 : Fail(Errors.BufferTooSmall);
    }
}
