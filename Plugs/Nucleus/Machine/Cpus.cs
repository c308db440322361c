using System.Runtime.CompilerServices;
using CosmosKernel.Nucleus.Threads;

namespace CosmosKernel.Nucleus.Machine;

/// <summary>The CPUs that are online. Their indexes are dense, whatever their APIC ids, and the list is fixed after boot.</summary>
internal static unsafe class Cpus
{
    private static Cpu s_first;
    private static PerCpu<nuint> s_online;
    private static int s_count;

    public static Cpu* First => (Cpu*)Unsafe.AsPointer(ref s_first);

    public static int Count => Volatile.Read(ref s_count);

    public static ulong OnlineMask => ulong.MaxValue >> (Limits.MaxCpus - Count);

    public static Cpu* At(int index) => (Cpu*)s_online[index];

    /// <summary>Prepares the next CPU. What runs on its first stack becomes its idle thread.</summary>
    public static void Prepare(Cpu* cpu, ulong stackTop)
    {
        cpu->Self = cpu;
        cpu->Index = cpu->Guard.Index = s_count;
        cpu->Current = &cpu->Idle;
        cpu->NucleusStackTop = cpu->Idle.NucleusStackTop = stackTop;
        cpu->Idle.Cpu = cpu->Index;
        cpu->Idle.Name = ShortName.From("idle"u8);
        cpu->Idle.Process = Process.Kernel;
        cpu->Space = &Process.Kernel->Space;
        cpu->Slice.Owner = &cpu->Idle;
    }

    public static void Add(Cpu* cpu)
    {
        s_online[cpu->Index] = (nuint)cpu;
        Volatile.Write(ref s_count, cpu->Index + 1);
    }
}
