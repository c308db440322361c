using System.Runtime.InteropServices;

namespace CosmosKernel.Drivers.Disks;

/// <summary>An entry of a submission queue (NVMe 1.4, section 4.2). Words 10 to 12 mean something else for each opcode.</summary>
[StructLayout(LayoutKind.Explicit, Size = Size)]
internal struct NvmeCommand
{
    public const int Size = 64;

    [FieldOffset(0)] public byte Opcode;
    [FieldOffset(2)] public ushort Id;
    [FieldOffset(4)] public uint Namespace;

    /// <summary>Where the data starts.</summary>
    [FieldOffset(24)] public ulong FirstPage;

    /// <summary>Its second page, or with more than two a list of all but the first.</summary>
    [FieldOffset(32)] public ulong FurtherPages;

    [FieldOffset(40)] public uint Word10;
    [FieldOffset(44)] public uint Word11;
    [FieldOffset(48)] public uint Word12;

    /// <summary>Words 10 and 11 of a read or a write.</summary>
    [FieldOffset(40)] public long Sector;
}
