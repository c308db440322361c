using System.Runtime.CompilerServices;

namespace CosmosKernel.Abi;

/// <summary>What makes an ELF file a program, and where programs live.</summary>
internal static class ProgramLayout
{
    /// <summary>The ELF header's OS ABI byte.</summary>
    public const byte SystemAbi = 0xC5;

    /// <summary>The ELF header's ABI version byte: the version of the file format and of the system calls.</summary>
    public const byte Version = 1;

    /// <summary>A program's image begins here. Every address outside this range is the kernel's.</summary>
    public const ulong Start = 0x4000_0000_0000;
    public const ulong End = 0x7F00_0000_0000;

    public const int MaxProcesses = 128;
    public const int MaxThreads = 8192;

    /// <summary>The unit of the times in <c>/proc</c>.</summary>
    public const int ProcessTicksPerSecond = 100;

    /// <summary>The bytes of RAM that programs together leave to the kernel.</summary>
    public const long KernelReserve = 8 * 1024 * 1024;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Contains(ulong address, ulong length) => address is >= Start and <= End && length <= End - address;
}
