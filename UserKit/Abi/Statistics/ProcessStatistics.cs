using System.Runtime.InteropServices;

namespace CosmosKernel.Abi;

/// <summary>One ring-3 process.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct ProcessStatistics
{
    public int Id;
    public int Threads;

    /// <summary>Bytes of RAM.</summary>
    public long Memory;
    public long CpuTime;
}
