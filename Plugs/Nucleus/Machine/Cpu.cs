using System.Runtime.InteropServices;
using CosmosKernel.Nucleus.Interrupts;
using CosmosKernel.Nucleus.Memory;
using CosmosKernel.Nucleus.Threads;
using CosmosKernel.Nucleus.Time;

namespace CosmosKernel.Nucleus.Machine;

/// <summary>What belongs to one CPU. GS points here while it runs in ring 0.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct Cpu
{
    // The assembly knows where these are (layout.h). Only this CPU changes them, with interrupts off.
    public Cpu* Self;
    public NucleusThread* Current;
    public ulong NucleusStackTop;
    public ulong CallerStackPointer;
    public ulong InterruptsOffSince;
    public ulong LongestInterruptsOff;

    // Fixed once the CPU is online.
    public int Index;
    public uint ApicId;
    public byte ApicVersion;
    public DescriptorTables Tables;

    // Only this CPU changes these, with interrupts off.
    public GuardLocal Guard;
    public long ClockOffset;
    public fixed long InterruptCounts[Vectors.Count];
    public ulong StoppedAt;
    public MachineChecks MachineChecks;

    // Under the Guard.
    public NucleusThread Idle;
    public NucleusThread* Ended;
    public AddressSpace* Space;
    public bool MustFlushTlb;
    public long PortsVersion;
    public Bell Slice;
    public bool SliceIsOver;
    public long SwitchedAt;
    public long Switches;
    public long LastIdleTime;

    // Changed atomically, by Idling alone.
    public int Watch;

    public readonly ulong Bit => 1UL << Index;

    public readonly bool IsIdle => Current->IsIdle;
}
