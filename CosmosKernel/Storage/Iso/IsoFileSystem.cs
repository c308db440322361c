using System.Buffers.Binary;
using System.Text;
using CosmosKernel.Storage.Blocks;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Storage.Iso;

/// <summary>ISO 9660 (ECMA-119), with Joliet's names where the disc has them.</summary>
internal sealed class IsoFileSystem : FileSystem
{
    public const int BlockSize = 2048;

    private const int FirstDescriptor = 16;
    private const int MaxDescriptors = 32;
    private const byte Primary = 1;
    private const byte Supplementary = 2;
    private const byte Terminator = 255;
    private const int LabelOffset = 40;
    private const int LabelLength = 32;
    private const int EscapesOffset = 88;
    private const int BlockSizeOffset = 128;
    private const int RootRecordOffset = 156;

    private readonly Dictionary<long, IsoNode> _directories = [];

    public IsoFileSystem(BlockDevice device, VolumeOptions options)
    {
        Length = device.Length;
        Cache = new BlockCache(device, options.CacheSize);
        byte[]? chosen = null;
        for (int index = 0; index < MaxDescriptors && ReadDescriptor(device, index) is [not Terminator, ..] descriptor; index++)
        {
            if (descriptor[0] == Primary && !IsJoliet)
            {
                chosen = descriptor;
                Label = Encoding.Latin1.GetString(descriptor, LabelOffset, LabelLength).TrimEnd(' ', '\0');
            }
            else if (descriptor[0] == Supplementary && descriptor.AsSpan(EscapesOffset) is [(byte)'%', (byte)'/', (byte)'@' or (byte)'C' or (byte)'E', ..])
            {
                (chosen, IsJoliet) = (descriptor, true);
                break;
            }
        }

        if (chosen is null || BinaryPrimitives.ReadUInt16LittleEndian(chosen.AsSpan(BlockSizeOffset)) != BlockSize
            || IsoRecord.Parse(chosen.AsSpan(RootRecordOffset), IsJoliet) is not { IsDirectory: true } root)
        {
            throw FileSystemException.Damaged("it has no usable volume descriptor");
        }

        Root = new IsoNode(this, root, id: 1);
    }

    public override string Format => "ISO 9660";

    public override string UnixFormat => "iso9660";

    public override string Label { get; } = "";

    public override bool IsReadOnly => true;

    public override Node Root { get; }

    public BlockCache Cache { get; }

    public long Length { get; }

    public bool IsJoliet { get; }

    public static bool IsOn(BlockDevice device) => ReadDescriptor(device, 0) is not null;

    /// <summary>Lets only one directory have an extent. That keeps the directories a tree, so every walk through them ends.</summary>
    public bool TryClaim(long offset, IsoNode directory) => _directories.TryAdd(offset, directory) || _directories[offset] == directory;

    protected override VolumeSpace Measure() => new(Length, 0);

    private static byte[]? ReadDescriptor(BlockDevice device, int index)
    {
        long offset = (long)(FirstDescriptor + index) * BlockSize;
        if (device.SectorSize > BlockSize || offset + BlockSize > device.Length)
        {
            return null;
        }

        byte[] descriptor = device.Read(offset / device.SectorSize, BlockSize);
        return descriptor.AsSpan(1).StartsWith("CD001"u8) ? descriptor : null;
    }
}
