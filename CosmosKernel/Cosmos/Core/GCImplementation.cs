using CosmosKernel.Abi;
using CosmosKernel.Core;

namespace Cosmos.Core;

/// <summary>The collector needs no help, so starting it and freeing an object do nothing.</summary>
public static class GCImplementation
{
    /// <summary>In megabytes, used or not.</summary>
    public static ulong GetAvailableRAM() => (ulong)(Statistics.Memory.Total / CPU.Megabyte);

    /// <summary>In bytes.</summary>
    public static uint GetUsedRAM()
    {
        MemoryStatistics memory = Statistics.Memory;
        return uint.CreateSaturating(memory.Total - memory.Free);
    }

    public static void Init()
    {
    }

    public static void Free(object? aObj)
    {
    }
}
