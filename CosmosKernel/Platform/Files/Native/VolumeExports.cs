using System.Runtime.InteropServices;
using System.Text;
using CosmosKernel.Storage.Files;
using static CosmosKernel.Platform.Files.Native.NativeArguments;

namespace CosmosKernel.Platform.Files.Native;

/// <summary>The functions of System.Native behind <see cref="DriveInfo"/>. No exception may leave them.</summary>
internal static unsafe class VolumeExports
{
    /// <summary>The class library asks only to tell network file systems, which cannot lock, from all others.</summary>
    private const uint LocalFileSystem = 0x4D44;
    private const long TypeIsInName = -1;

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
    public static int GetSpaceInfoForMountPoint(byte* path, Space* result)
    {
        try
        {
            VolumeSpace space = Context.Tree.GetVolume(Resolve(path)).GetSpace();
            *result = new Space(space.Free, space.Free, space.Total);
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
            *type = TypeIsInName;
            return TryWriteText(Context.Tree.GetVolume(Resolve(path)).UnixFormat, name, capacity) ? 0 : -1;
        }
        catch (Exception error) { return Errno.Set(error); }
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_GetFileSystemType")]
    public static uint GetFileSystemType(nint descriptor)
    {
        try
        {
            return Context.Descriptors.Find(descriptor) is RegularFile ? LocalFileSystem : 0;
        }
        catch (Exception error) { Errno.Set(error); return 0; }
    }

    /// <summary>System.Native's <c>MountPointInformation</c>.</summary>
    internal readonly record struct Space(long Available, long Free, long Total);
}
