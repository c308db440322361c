using System.Runtime.InteropServices;

namespace CosmosKernel.Abi;

/// <summary>One CPU's use of the Guard.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct GuardStatistics
{
    public long Entries;
    public long Epilogues;

    /// <summary>How often the CPU halted to wait for its turn.</summary>
    public long Halts;

    /// <summary>Nanoseconds.</summary>
    public long LongestHold;
    /// <summary>Nanoseconds, in the latest measurement that <see cref="NucleusCall.MeasureLatency"/> started; 0 before the first.</summary>
    public long LongestInterruptsOff;

    public int DeepestQueue;
    public int QueueCapacity;
    public bool IsTimingInterrupts;
}
