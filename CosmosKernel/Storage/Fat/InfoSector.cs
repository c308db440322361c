using System.Runtime.InteropServices;

namespace CosmosKernel.Storage.Fat;

/// <summary>FAT32's hints on free space (FAT specification, section 5). They are kept right for others, and never trusted.</summary>
[StructLayout(LayoutKind.Explicit, Size = Size)]
internal struct InfoSector()
{
    public const int Size = 512;
    public const int FreeCountOffset = 488;

    private const uint Lead = 0x41615252;
    private const uint Middle = 0x61417272;
    private const uint Trail = 0xAA550000;

    [FieldOffset(0)] private readonly uint _lead = Lead;
    [FieldOffset(484)] private readonly uint _middle = Middle;
    [FieldOffset(FreeCountOffset)] public uint FreeCount;
    [FieldOffset(492)] public uint NextFree;
    [FieldOffset(508)] private readonly uint _trail = Trail;

    public readonly bool IsValid => _lead == Lead && _middle == Middle && _trail == Trail;
}
