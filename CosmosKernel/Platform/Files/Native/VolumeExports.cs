using System.Runtime.InteropServices;
using System.Text;
using CosmosKernel.Bcl.Native;
using CosmosKernel.Storage.Files;
using static CosmosKernel.Platform.Files.Native.NativeArguments;

namespace CosmosKernel.Platform.Files.Native;

/// <summary>The functions of System.Native behind <see cref="DriveInfo"/>. No exception may leave them.</summary>
internal static unsafe class VolumeExports
{
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetAllMountPoints")]
    public static int GetAllMountPoints(delegate* unmanaged<void*, byte*, void> found, void* context)
    {
        try
        {
            foreach (Mount mount in Context.Tree.Mounts.All)
            {
                if (mount.Folder is null)
                {
                    fixed (byte* path = Encoding.UTF8.GetBytes(mount.Path + '\0'))
                    {
                        found(context, path);
                    }
                }
            }

            return 0;
        }
        catch (Exception error) { return Errno.Set(error); }
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetSpaceInfoForMountPoint")]
    public static int GetSpaceInfoForMountPoint(byte* path, NativeSpace* result)
    {
        try
        {
            VolumeSpace space = Context.Tree.GetVolume(Resolve(path)).GetSpace();
            *result = new NativeSpace(space.Free, space.Free, space.Total);
            return 0;
        }
        catch (FileSystemException error) when (error.Error == FileError.NoDevice)
        {
            // This is the number that becomes a DriveNotFoundException.
            return Errno.Set(FileError.NotFound);
        }
        catch (Exception error) { return Errno.Set(error); }
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetFileSystemTypeNameForMountPoint")]
    public static int GetFileSystemTypeNameForMountPoint(byte* path, byte* name, int capacity, long* type)
    {
        try
        {
            *type = NativeSpace.TypeIsInName;
            return TryWriteText(Context.Tree.GetVolume(Resolve(path)).UnixFormat, name, capacity) ? 0 : -1;
        }
        catch (Exception error) { return Errno.Set(error); }
    }
}
