using CosmosKernel.Storage.Files;
using IL2CPU.API.Attribs;

namespace CosmosKernel.Platform.Files.Native;

/// <summary>On Unix these two give the mount point and a driver's name. Here they give what they do on Windows.</summary>
[Plug(typeof(DriveInfo))]
internal static class DriveInfoPlug
{
    public static string get_VolumeLabel(DriveInfo drive) => VolumeOf(drive).Label;

    public static string get_DriveFormat(DriveInfo drive) => VolumeOf(drive).Format;

    private static FileSystem VolumeOf(DriveInfo drive)
    {
        try
        {
            return FileContext.Kernel.Tree.GetVolume(FileContext.Kernel.WorkingDirectory.Resolve(drive.Name));
        }
        catch (FileSystemException error) when (error.Error is FileError.NotFound or FileError.NoDevice)
        {
            throw new DriveNotFoundException($"{error.Message} : '{drive.Name}'");
        }
    }
}
