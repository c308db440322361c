using System.Text;
using CosmosKernel.Abi;
using CosmosKernel.UserKit.Native;
using IL2CPU.API.Attribs;

namespace CosmosKernel.UserKit.Plugs;

/// <summary>The label and the format of a volume, as on Windows and as in the kernel.</summary>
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
            return VolumeExports.TryGet(path, out VolumeInformation volume) ? volume : throw new DriveNotFoundException($"There is no volume at '{drive.Name}'.");
        }
    }
}
