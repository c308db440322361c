using System.Buffers.Binary;

namespace CosmosKernel.Storage.Blocks;

/// <summary>What a BIOS runs if it is told to start from a disk that was formatted here.</summary>
internal static class BootCode
{
    public const byte FirstHardDisk = 0x80;

    private const byte ShortJump = 0xEB;
    private const int JumpLength = 2;
    private const byte NoOperation = 0x90;

    /// <summary><c>int 18h</c>, which sends a BIOS on to the next boot device, then a loop.</summary>
    private static ReadOnlySpan<byte> Code => [0xCD, 0x18, 0xEB, 0xFE];

    /// <summary>For a volume's first sector, which starts with a jump over its system's name and its fields.</summary>
    public static void Write(Span<byte> sector, ReadOnlySpan<byte> system, int codeOffset)
    {
        ReadOnlySpan<byte> start = [ShortJump, (byte)(codeOffset - JumpLength), NoOperation, .. system];
        start.CopyTo(sector);
        Write(sector, codeOffset);
    }

    public static void Write(Span<byte> sector, int codeOffset)
    {
        Code.CopyTo(sector[codeOffset..]);
        BinaryPrimitives.WriteUInt16LittleEndian(sector[PartitionTable.SignatureOffset..], PartitionTable.Signature);
    }
}
