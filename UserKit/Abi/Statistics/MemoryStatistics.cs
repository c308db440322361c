using System.Runtime.InteropServices;

namespace CosmosKernel.Abi;

/// <summary>RAM in bytes.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct MemoryStatistics
{
    public long Total;
    public long Free;
    public long TotalAbove4GB;
    public long FreeAbove4GB;
}
