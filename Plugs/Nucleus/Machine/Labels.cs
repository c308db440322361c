using System.Runtime;
using System.Runtime.CompilerServices;

namespace CosmosKernel.Nucleus.Machine;

/// <summary>Addresses that only the linker knows.</summary>
internal static unsafe class Labels
{
    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "trap_stubs_address")]
    public static extern ulong TrapStubs();

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "system_call_address")]
    public static extern ulong SystemCall();

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "thread_entry_address")]
    public static extern ulong ThreadEntry();

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "runtime_start_address")]
    public static extern ulong RuntimeStart();

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "trampoline_start_address")]
    public static extern byte* TrampolineStart();

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "trampoline_end_address")]
    public static extern byte* TrampolineEnd();

    /// <summary>While this is set, each CPU keeps its longest time with interrupts off.</summary>
    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "timing_interrupts_address")]
    public static extern bool* TimingInterrupts();

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "font_start_address")]
    public static extern byte* FontStart();

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "font_end_address")]
    public static extern byte* FontEnd();
}
