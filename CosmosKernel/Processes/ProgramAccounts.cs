using CosmosKernel.Abi;
using CosmosKernel.Core;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes;

/// <summary>How much of the kernel's heap programs may make it hold.</summary>
internal static class ProgramAccounts
{
    // Fractions of the RAM.
    private const int ShareOfOne = 8;
    private const int ShareOfAll = 4;

    public static long Memory { get; } = Statistics.Memory.Total;

    public static MemoryAccount All { get; } = new(Memory / ShareOfAll);

    public static MemoryAccount Open() => new(Memory / ShareOfOne, All, LeavesTheKernelItsReserve);

    // Half, so that a program that has taken all the memory it may can still open a few files.
    private static bool LeavesTheKernelItsReserve() => Statistics.Memory.Free > ProgramLayout.KernelReserve / 2;
}
