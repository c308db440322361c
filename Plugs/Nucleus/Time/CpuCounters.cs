using CosmosKernel.Nucleus.Interrupts;

namespace CosmosKernel.Nucleus.Time;

/// <summary>The counters of the CPU that reads them.</summary>
internal readonly struct CpuCounters : ICpuCounters
{
    public long Tsc => (long)Instructions.ReadTsc();

    public uint ApicTimer => Apic.Local.TimerCount;
}
