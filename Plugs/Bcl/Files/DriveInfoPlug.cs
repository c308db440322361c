using System.Runtime.InteropServices;
using System.Text;
using CosmosKernel.Abi;
using CosmosKernel.Bcl.Native;
using IL2CPU.API.Attribs;

namespace CosmosKernel.Bcl.Files;

/// <summary>On Unix these two give the mount point and a driver's name. Here they give what they do on Windows.</summary>
[Plug(typeof(DriveInfo))]
internal static unsafe class DriveInfoPlug
{
    public static string get_VolumeLabel(DriveInfo drive) => Decode(VolumeOf(drive).Label);

    public static string get_DriveFormat(DriveInfo drive) => Decode(VolumeOf(drive).Format);

    private static string Decode(ShortName name) => Encoding.UTF8.GetString(name.Text);

    private static VolumeInformation VolumeOf(DriveInfo drive)
    {
        fixed (byte* path = Encoding.UTF8.GetBytes(drive.Name + '\0'))
        {
            return VolumeExports.TryGet(path, out VolumeInformation volume)
                ? volume
                : throw new DriveNotFoundException($"{ErrorTextPlug.StrError(Marshal.GetLastSystemError())} : '{drive.Name}'");
        }
    }
}
