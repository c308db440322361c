using System.Runtime.InteropServices;

namespace CosmosKernel.Abi;

/// <summary>One thread.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct ThreadStatistics
{
    public int Id;
    public int ProcessId;
    public ShortName Name;
    public int Cpu;
    public ThreadActivity Activity;
    public SchedulingPriority Priority;
    public ulong Affinity;
    public long CpuTime;
}
