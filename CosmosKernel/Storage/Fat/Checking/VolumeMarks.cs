using System.Runtime.InteropServices;
using CosmosKernel.Storage.Blocks;

namespace CosmosKernel.Storage.Fat.Checking;

/// <summary>What a volume says about itself: its free count, its media mark, and whether another system left it mounted.</summary>
internal sealed class VolumeMarks(FatLayout layout, BlockCache cache, FatTable table)
{
    private const int MediaOffset = 21;
    private const byte ExtensionSignature = 0x29;
    private const byte MountedFlag = 1;
    private const uint UnknownCount = uint.MaxValue;

    /// <summary>The byte before the signature of the boot sector's extension.</summary>
    private int StateOffset => layout.Kind == FatKind.Fat32 ? 65 : 37;

    /// <summary>The bit of the table's second entry that is set after a clean unmount.</summary>
    private uint CleanFlag => layout.Kind switch { FatKind.Fat32 => 0x0800_0000, FatKind.Fat16 => 0x8000, _ => 0 };

    private bool IsMountedInBootSector => Read(StateOffset + 1) == ExtensionSignature && (Read(StateOffset) & MountedFlag) != 0;

    private bool IsMountedInTable => (table.GetStored(1) & CleanFlag) != CleanFlag;

    /// <summary>The table's first entry is a media byte, from F0 up, with all higher bits set.</summary>
    private bool HasMediaMark => (table.GetStored(0) | 0xF) == (FatTable.EndOfChain & (uint)((1L << (int)layout.Kind) - 1));

    public void Check(uint freeCount, Findings findings)
    {
        if (IsMountedInBootSector || IsMountedInTable)
        {
            findings.Add("Another system did not unmount the volume; its mark is to be cleared");
        }

        if (!HasMediaMark)
        {
            findings.Add("The table's first entry is wrong, and is to be written anew");
        }

        if (ReadInfo() is { FreeCount: not UnknownCount and uint stored } && stored != freeCount)
        {
            findings.Add($"The count of free clusters is {stored} in place of {freeCount}");
        }
    }

    public void Repair(uint freeCount)
    {
        if (IsMountedInBootSector)
        {
            cache.Write(StateOffset, [(byte)(Read(StateOffset) & ~MountedFlag)]);
        }

        if (IsMountedInTable)
        {
            table.Set(1, table.GetStored(1) | CleanFlag);
        }

        if (!HasMediaMark)
        {
            table.Set(0, (FatTable.EndOfChain & ~(uint)byte.MaxValue) | Read(MediaOffset));
        }

        if (ReadInfo() is { } info && info.FreeCount != freeCount)
        {
            // In place, since the sector may hold boot code too.
            cache.Write(layout.InfoOffset + InfoSector.FreeCountOffset, BitConverter.GetBytes(freeCount));
        }
    }

    private byte Read(long offset)
    {
        Span<byte> value = stackalloc byte[1];
        cache.Read(offset, value);
        return value[0];
    }

    private InfoSector? ReadInfo()
    {
        Span<byte> bytes = stackalloc byte[InfoSector.Size];
        cache.Read(layout.InfoOffset, bytes);
        var info = MemoryMarshal.Read<InfoSector>(bytes);
        return layout.InfoOffset != 0 && info.IsValid ? info : null;
    }
}
