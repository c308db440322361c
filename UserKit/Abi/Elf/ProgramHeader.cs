using System.Runtime.InteropServices;

namespace CosmosKernel.Abi.Elf;

/// <summary>Elf64_Phdr.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct ProgramHeader
{
    public const uint Loadable = 1;
    public const uint Dynamic = 2;
    public const uint Interpreter = 3;
    public const uint Note = 4;
    public const uint ThreadLocal = 7;
    public const uint ExecutableFlag = 1;
    public const uint WritableFlag = 2;

    public uint Type;
    public uint Flags;
    public ulong Offset;
    public ulong Address;
    public ulong PhysicalAddress;
    public ulong FileSize;
    public ulong MemorySize;
    public ulong Alignment;

    public readonly MemoryAccess Access =>
        (Flags & WritableFlag) != 0 ? MemoryAccess.ReadWrite :
        (Flags & ExecutableFlag) != 0 ? MemoryAccess.ReadExecute : MemoryAccess.Read;
}
