using System.Runtime.InteropServices;

namespace CosmosKernel.Abi;

/// <summary>One pending bell: a thread's time-out, or the end of a CPU's time slice.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct BellStatistics
{
    /// <summary>0 for a time slice.</summary>
    public int Thread;
    public int Cpu;
    public long Residual;
    public ShortName Name;
}
