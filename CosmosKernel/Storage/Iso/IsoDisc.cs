using System.Buffers.Binary;
using System.Text;
using CosmosKernel.Storage.Blocks;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Storage.Iso;

/// <summary>What a disc's volume descriptors say (ECMA-119, section 8).</summary>
internal sealed class IsoDisc
{
    public const int BlockSize = 2048;
    public const int DescriptorsOffset = FirstDescriptor * BlockSize;

    private const int FirstDescriptor = 16;
    private const int MaxDescriptors = 32;
    private const byte BootRecord = 0;
    private const byte Primary = 1;
    private const byte Supplementary = 2;
    private const byte Terminator = 255;
    private const int LabelOffset = 40;
    private const int LabelLength = 32;
    private const int BlockCountOffset = 80;
    private const int EscapesOffset = 88;
    private const int BlockSizeOffset = 128;
    private const int RootRecordOffset = 156;

    private readonly Dictionary<long, IsoNode> _directories = [];

    // The chosen descriptor, which has the disc's name and dates, and the start of the root directory.
    private readonly byte[] _fingerprint = [];

    /// <summary>No disc: an empty directory.</summary>
    public IsoDisc()
    {
    }

    public IsoDisc(BlockDevice device)
    {
        Length = device.Length;
        byte[]? chosen = null;
        for (int index = 0; index < MaxDescriptors && ReadDescriptor(device, index) is [not Terminator, ..] descriptor; index++)
        {
            if (descriptor[0] == Primary)
            {
                chosen = descriptor;
                Label = Encoding.Latin1.GetString(descriptor, LabelOffset, LabelLength).TrimEnd(' ', '\0');
                RockRidgeSkip = FindRockRidge(device, descriptor);
            }
            else if (descriptor[0] == Supplementary && RockRidgeSkip is null && HasJolietEscape(descriptor))
            {
                chosen = descriptor;
                IsJoliet = true;
                break;
            }
        }

        if (chosen is null || BinaryPrimitives.ReadUInt16LittleEndian(chosen.AsSpan(BlockSizeOffset)) != BlockSize
            || IsoRecord.Parse(chosen.AsSpan(RootRecordOffset), IsJoliet) is not { IsDirectory: true } root)
        {
            throw FileSystemException.Damaged("it has no usable volume descriptor");
        }

        Root = root;
        _fingerprint = [.. chosen, .. ReadBlock(device, root.Offset) ?? []];
    }

    public IsoRecord Root { get; } = IsoRecord.EmptyDirectory;

    public string Label { get; } = "";

    public long Length { get; }

    public bool IsJoliet { get; }

    /// <summary>Null without Rock Ridge. Its names come before Joliet's, which are cut to 64 characters.</summary>
    public int? RockRidgeSkip { get; }

    /// <summary>The bytes that the image on a device says it has.</summary>
    public static long ReadLength(BlockDevice device) =>
        (long)BinaryPrimitives.ReadUInt32LittleEndian(ReadDescriptor(device, 0).AsSpan(BlockCountOffset)) * BlockSize;

    /// <summary>Where the images lie from which the disc starts a machine (El Torito, sections 2.0 to 2.4).</summary>
    public static List<long> FindBootImages(BlockDevice device)
    {
        const int CatalogOffset = 71;
        const int EntrySize = 32;
        const byte Bootable = 0x88;
        const int ImageOffset = 8;

        static long OffsetAt(byte[] bytes, int index) => (long)BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(index)) * BlockSize;

        byte[]? catalog = ReadDescriptor(device, 1) is [BootRecord, ..] record ? ReadBlock(device, OffsetAt(record, CatalogOffset)) : null;
        return [.. (catalog ?? []).Chunk(EntrySize).Where(entry => entry[0] == Bootable).Select(entry => OffsetAt(entry, ImageOffset))];
    }

    public static bool IsOn(BlockDevice device) => ReadDescriptor(device, 0) is not null;

    public bool IsSameAs(IsoDisc other) => other == this || (Length == other.Length && _fingerprint.SequenceEqual(other._fingerprint));

    /// <summary>Lets only one directory have an extent. That keeps the directories a tree, so every walk through them ends.</summary>
    public bool TryClaim(long offset, IsoNode directory) => _directories.TryAdd(offset, directory) || _directories[offset] == directory;

    private static int? FindRockRidge(BlockDevice device, byte[] descriptor)
    {
        try
        {
            byte[] block = ReadBlock(device, IsoRecord.Parse(descriptor.AsSpan(RootRecordOffset), isJoliet: false).Offset) ?? [0];
            IsoRecord.Parse(block, isJoliet: false);
            ReadOnlySpan<byte> area = IsoRecord.SystemArea(block);
            return new RockRidge((_, _) => []).Read(area).IsPresent ? RockRidge.ReadSkip(area) : null;
        }
        catch (FileSystemException error) when (error.Error == FileError.Damaged)
        {
            // Joliet's directories may still be sound.
            return null;
        }
    }

    private static bool HasJolietEscape(byte[] descriptor) =>
        descriptor.AsSpan(EscapesOffset) is [(byte)'%', (byte)'/', (byte)'@' or (byte)'C' or (byte)'E', ..];

    private static byte[]? ReadDescriptor(BlockDevice device, int index)
    {
        byte[]? descriptor = ReadBlock(device, (long)(FirstDescriptor + index) * BlockSize);
        return descriptor is not null && descriptor.AsSpan(1).StartsWith("CD001"u8) ? descriptor : null;
    }

    private static byte[]? ReadBlock(BlockDevice device, long offset) =>
        device.SectorSize > BlockSize || offset + BlockSize > device.Length ? null : device.Read(offset / device.SectorSize, BlockSize);
}
