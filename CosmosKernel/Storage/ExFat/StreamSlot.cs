using System.Runtime.InteropServices;
using CosmosKernel.Storage.Fat;

namespace CosmosKernel.Storage.ExFat;

/// <summary>
/// The second slot of a file (exFAT specification, section 7.6). Every other slot that owns clusters has them in the same two fields.
/// </summary>
[StructLayout(LayoutKind.Explicit, Size = DirectorySlot.Size)]
internal struct StreamSlot
{
    public const byte MayOwnClusters = 0x01;

    private const byte NoChain = 0x02;

    [FieldOffset(0)] public SlotType Type;
    [FieldOffset(1)] public byte Flags;
    [FieldOffset(3)] public byte NameLength;
    [FieldOffset(4)] public ushort NameHash;

    /// <summary>Only in the slot of the up-case table.</summary>
    [FieldOffset(4)] public uint TableChecksum;
    [FieldOffset(8)] public ulong WrittenLength;
    [FieldOffset(20)] public uint Cluster;
    [FieldOffset(24)] public ulong StoredLength;

    /// <summary>No more than any volume could hold, so that sums with it cannot overflow.</summary>
    public readonly long Length => (long)Math.Min(StoredLength, long.MaxValue / 2);

    /// <summary>Whether the clusters follow one another, and the table says nothing of them.</summary>
    public bool IsContiguous
    {
        readonly get => (Flags & NoChain) != 0;
        set => Flags = (byte)(MayOwnClusters | (value ? NoChain : 0));
    }

    public static ref StreamSlot Of(ref DirectorySlot slot) => ref MemoryMarshal.AsRef<StreamSlot>(slot.Bytes);
}
