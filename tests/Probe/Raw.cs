using CosmosKernel.Abi;
using CosmosKernel.Bcl.Native;

namespace CosmosKernel.Tests.Probe;

/// <summary>System calls with nothing between.</summary>
internal static unsafe class Raw
{
    public const long KernelImage = 0x80_0000_0000;

    public static long Call(NucleusCall call, long first = 0, long second = 0, long third = 0) =>
        SystemCall.Raw((ServiceCall)call, first, second, third);

    public static byte* Allocate(long length)
    {
        long start = Call(NucleusCall.ReserveMemory, length);
        return start > 0 && Call(NucleusCall.CommitMemory, start, length) == 0 ? (byte*)start : throw new InsufficientMemoryException();
    }

    public static void MoveTo(int cpu) => Call(NucleusCall.SetThreadAffinity, 0, 1L << cpu);
}
