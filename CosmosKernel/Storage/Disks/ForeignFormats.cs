using static System.Buffers.Binary.BinaryPrimitives;

namespace CosmosKernel.Storage.Disks;

/// <summary>Names, by their signatures, the formats that cannot be read here.</summary>
internal static class ForeignFormats
{
    /// <summary>So many bytes at the start of a device hold every signature.</summary>
    public const int SearchedLength = 68 * 1024;

    private const int ExtSuperblock = 1024;

    // A character stands for one byte.
    private static readonly (string Name, int Offset, string Signature)[] Signatures =
    [
        ("NTFS", 3, "NTFS"),
        ("BitLocker", 3, "-FVE-FS-"),
        ("ReFS", 3, "ReFS"),
        ("LUKS", 0, "LUKS\u00BA\u00BE"),
        ("XFS", 0, "XFSB"),
        ("SquashFS", 0, "hsqs"),
        ("APFS", 32, "NXSB"),
        ("LVM", 512, "LABELONE"),
        ("HFS+", 1024, "H+\0\u0004"),
        ("HFS+", 1024, "HX\0\u0005"),
        ("EROFS", 1024, "\u00E2\u00E1\u00F5\u00E0"),
        ("F2FS", 1024, "\u0010\u0020\u00F5\u00F2"),
        ("Linux swap", 4086, "SWAPSPACE2"),
        ("Linux RAID", 4096, "\u00FC\u004E\u002B\u00A9"),
        ("JFS", 32768, "JFS1"),
        ("UDF", 32769, "BEA01"),
        ("ReiserFS", 65588, "ReIsEr"),
        ("Btrfs", 65600, "_BHRfS_M"),
    ];

    public static string? Recognize(ReadOnlySpan<byte> start)
    {
        foreach ((string name, int offset, string signature) in Signatures)
        {
            if (offset < start.Length && start[offset..].StartsWith(System.Text.Encoding.Latin1.GetBytes(signature)))
            {
                return name;
            }
        }

        return start.Length >= 2 * ExtSuperblock ? RecognizeExt(start[ExtSuperblock..]) : null;
    }

    /// <summary>The three share one signature, and differ by their features.</summary>
    private static string? RecognizeExt(ReadOnlySpan<byte> superblock)
    {
        const int MagicOffset = 0x38;
        const ushort Magic = 0xEF53;
        const int CompatibleOffset = 0x5C;
        const uint HasJournal = 0x4;
        const int IncompatibleOffset = 0x60;
        const uint KnownToExt3 = 0x1F;
        if (ReadUInt16LittleEndian(superblock[MagicOffset..]) != Magic)
        {
            return null;
        }

        if ((ReadUInt32LittleEndian(superblock[IncompatibleOffset..]) & ~KnownToExt3) != 0)
        {
            return "ext4";
        }

        return (ReadUInt32LittleEndian(superblock[CompatibleOffset..]) & HasJournal) != 0 ? "ext3" : "ext2";
    }
}
