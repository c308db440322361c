using System.Runtime.InteropServices;
using System.Text;

namespace CosmosKernel.Drivers.Disks;

/// <summary>A drive's answer to IDENTIFY (ATA8-ACS, section 7.16), by the numbers of its 16-bit words.</summary>
internal sealed class DriveIdentity(ushort[] words, bool isPacketDevice)
{
    public const int UsualSectorSize = 512;

    private const int WordCount = 256;
    private const int OpticalDriveType = 5;

    public bool IsPacketDevice => isPacketDevice;

    public bool IsOpticalDrive => isPacketDevice && ((words[0] >> 8) & 0x1F) == OpticalDriveType;

    public string Model => Text(words[27..47]);

    public bool HasDma => Bit(49, 8);

    public bool HasLogicalAddresses => Bit(49, 9);

    public bool HasLongAddresses => IsValid(83) && Bit(83, 10);

    public bool HasFlush => IsValid(83) && Bit(83, 12);

    public bool HasLongFlush => IsValid(83) && Bit(83, 13);

    public long SectorCount => HasLongAddresses && Number<long>(100) > 0 ? Number<long>(100) : Number<uint>(60);

    public long SectorSize => IsValid(106) && Bit(106, 12) ? (long)Number<uint>(117) * sizeof(ushort) : UsualSectorSize;

    /// <summary>Returns null if no drive of that kind answers.</summary>
    public static DriveIdentity? Ask(IAtaLink link, bool isPacketDevice)
    {
        ushort[] words = new ushort[WordCount];
        var command = new AtaCommand(isPacketDevice ? AtaOperation.IdentifyPacketDevice : AtaOperation.Identify);
        return link.Execute(command, MemoryMarshal.AsBytes(words.AsSpan())).Succeeded ? new DriveIdentity(words, isPacketDevice) : null;
    }

    private static string Text(ushort[] letterPairs) =>
        Encoding.Latin1.GetString([.. letterPairs.SelectMany(word => (byte[])[(byte)(word >> 8), (byte)word])]).Trim(' ', '\0');

    private bool Bit(int word, int bit) => (words[word] & (1 << bit)) != 0;

    private bool IsValid(int word) => Bit(word, 14) && !Bit(word, 15);

    private T Number<T>(int word)
        where T : struct => MemoryMarshal.Read<T>(MemoryMarshal.AsBytes(words.AsSpan(word)));
}
