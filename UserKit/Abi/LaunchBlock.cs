using System.Runtime.InteropServices;

namespace CosmosKernel.Abi;

/// <summary>What a program starts with. Its arguments and then its environment follow, as UTF-8 strings that each end with a zero.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct LaunchBlock
{
    public int ArgumentsLength;
    public int EnvironmentLength;

    public static ReadOnlySpan<byte> Arguments(LaunchBlock* block) => new(block + 1, block->ArgumentsLength);

    public static ReadOnlySpan<byte> Environment(LaunchBlock* block) => new((byte*)(block + 1) + block->ArgumentsLength, block->EnvironmentLength);
}
