using System.Runtime.InteropServices;

namespace CosmosKernel.Abi;

/// <summary>A volume's size in bytes, and its names.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct VolumeInformation
{
    public long Total;
    public long Free;
    public ShortName Label;

    /// <summary>Such as FAT32.</summary>
    public ShortName Format;

    /// <summary>Such as vfat.</summary>
    public ShortName UnixFormat;
}
