using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CosmosKernel.Storage.Fat;

/// <summary>32 bytes of a directory (FAT specification, section 6): a file's short entry, or a piece of its long name.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1, Size = Size)]
internal struct DirectorySlot
{
    public const int Size = 32;
    public const int PerSector = FatStore.SectorSize / Size;
    public const byte EndMark = 0;
    public const byte FreeMark = 0xE5;

    private const int MillisecondsPerFraction = 10;

    public ShortName Name;
    public FatAttributes Attributes;
    public byte CaseFlags;
    private byte _createdFraction;
    private FatTime _created;
    private ushort _accessedDate;
    private ushort _clusterHigh;
    private FatTime _modified;
    private ushort _clusterLow;
    public uint Length;

    public static DirectorySlot Erased
    {
        get
        {
            DirectorySlot slot = default;
            slot.Name[0] = FreeMark;
            return slot;
        }
    }

    [UnscopedRef]
    public Span<byte> Bytes => MemoryMarshal.CreateSpan(ref Unsafe.As<DirectorySlot, byte>(ref this), Size);

    public readonly bool IsFree => Name[0] is EndMark or FreeMark;

    public readonly bool IsLongName => (Attributes & FatAttributes.Defined) == FatAttributes.LongName;

    public readonly bool IsDirectory => (Attributes & FatAttributes.Directory) != 0;

    public readonly bool IsLeaving => (Attributes & FatAttributes.Leaving) != 0;

    public readonly DateTime Created => _created.ToDateTime().AddMilliseconds(_createdFraction * MillisecondsPerFraction);

    public DateTime Modified
    {
        readonly get => _modified.ToDateTime();
        set => _modified = FatTime.From(value);
    }

    public DateTime Accessed
    {
        readonly get => new FatTime(0, _accessedDate).ToDateTime();
        set => _accessedDate = FatTime.From(value).Date;
    }

    public static DirectorySlot Create(FatAttributes attributes, uint cluster)
    {
        DateTime now = DateTime.UtcNow;
        var time = FatTime.From(now);
        var slot = new DirectorySlot { Attributes = attributes, _created = time, _modified = time, _accessedDate = time.Date };
        long milliseconds = (now.Second % FatTime.SecondsPerStep * TimeSpan.MillisecondsPerSecond) + now.Millisecond;
        slot._createdFraction = (byte)(milliseconds / MillisecondsPerFraction);
        slot.SetCluster(cluster);
        return slot;
    }

    /// <summary>Before FAT32, some systems used the high half for other things.</summary>
    public readonly uint GetCluster(FatKind kind) => (kind == FatKind.Fat32 ? (uint)_clusterHigh << 16 : 0) | _clusterLow;

    public void SetCluster(uint cluster) => (_clusterHigh, _clusterLow) = ((ushort)(cluster >> 16), (ushort)cluster);

    public void SetAttribute(FatAttributes attribute, bool isSet) =>
        Attributes = isSet ? Attributes | attribute : Attributes & ~attribute;
}
