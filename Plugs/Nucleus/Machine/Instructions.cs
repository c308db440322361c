using System.Runtime;
using System.Runtime.CompilerServices;
using CosmosKernel.Nucleus.Threads;

namespace CosmosKernel.Nucleus.Machine;

/// <summary>The functions of <c>iso/Boot</c> that stand for single instructions.</summary>
internal static unsafe class Instructions
{
    /// <summary>Level ½ or interrupts off: elsewhere the thread may move to another CPU.</summary>
    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "current_cpu")]
    public static extern Cpu* CurrentCpu();

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "current_thread")]
    public static extern NucleusThread* CurrentThread();

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "current_frame")]
    public static extern ulong CurrentFrame();

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "interrupts_enable")]
    public static extern void EnableInterrupts();

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "interrupts_disable")]
    public static extern void DisableInterrupts();

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "read_flags")]
    public static extern ulong ReadFlags();

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "enable_and_halt")]
    public static extern void EnableInterruptsAndHalt();

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "read_msr")]
    public static extern ulong ReadMsr(Msr register);

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "write_msr")]
    public static extern void WriteMsr(Msr register, ulong value);

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "full_fence")]
    public static extern void FullFence();

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "read_tsc")]
    public static extern ulong ReadTsc();

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "read_random")]
    public static extern ulong ReadRandom();

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "read_cpuid")]
    public static extern void ReadCpuid(uint leaf, CpuidResult* result);

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "write_cr3")]
    public static extern void WriteCr3(ulong value);

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "read_cr4")]
    public static extern ulong ReadCr4();

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "write_cr4")]
    public static extern void WriteCr4(ulong value);

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "write_cr8")]
    public static extern void WriteCr8(ulong value);

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "enable_xsave")]
    public static extern void EnableXsave();

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "load_descriptor_tables")]
    public static extern void LoadDescriptorTables(TablePointer* gdt, TablePointer* idt, ushort taskSelector);

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "switch_stacks")]
    public static extern void SwitchStacks(ulong* saved, ulong next);

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "switch_stacks_and_vector_state")]
    public static extern void SwitchStacksAndVectorState(ulong* saved, ulong next);

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "port_read8")]
    public static extern byte ReadPort8(ushort port);

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "port_read32")]
    public static extern uint ReadPort32(ushort port);

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "port_write8")]
    public static extern void WritePort8(ushort port, byte value);
}
