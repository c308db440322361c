using System.Runtime.InteropServices;

namespace CosmosKernel.Abi;

/// <summary>One running CPU.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct CpuStatistics
{
    public int Index;
    public uint ApicId;
    public int ReadyThreads;

    /// <summary>0 while the CPU idles.</summary>
    public int RunningThread;
    public long IdleTime;
    public long Switches;
    public long Interrupts;
    public byte ApicVersion;
    public bool UsesX2Apic;
}
