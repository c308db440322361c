using System.Runtime.InteropServices;

namespace CosmosKernel.Abi;

/// <summary>One driver of an I/O APIC line, or one vector that the nucleus serves itself.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct InterruptStatistics
{
    public const int NoLine = -1;

    /// <summary>The global interrupt number, or <see cref="NoLine"/>.</summary>
    public int Line;
    public int Cpu;
    public byte Vector;
    public TriggerMode Trigger;
    public Polarity Polarity;
    public bool IsMasked;
    public ShortName Name;
    public PerCpu<long> Counts;
}
