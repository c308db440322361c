using System.Runtime.CompilerServices;
using CosmosKernel.Runtime.Threading;

namespace CosmosKernel.Runtime;

/// <summary>The functions of <c>iso/Boot/Runtime</c>.</summary>
internal static unsafe class Glue
{
    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "thread_block")]
    public static extern ThreadBlock* CurrentThread();

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "call_native")]
    public static extern ulong CallNative(ulong function, ulong first = 0, ulong second = 0, ulong third = 0);

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "init_array_start_address")]
    public static extern ulong* FirstConstructor();

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "init_array_end_address")]
    public static extern ulong* ConstructorsEnd();

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "main_address")]
    public static extern ulong MainFunction();

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "upcall_entry_address")]
    public static extern ulong UpcallEntry();

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "runtime_thread_address")]
    public static extern ulong ThreadEntry();

    /// <summary>Enters one of the thread's <see cref="UrgentSections"/>.</summary>
    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "urgent_begin")]
    public static extern void BeginUrgent();

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "urgent_end")]
    public static extern void EndUrgent();

    /// <summary>When the GC last gave RAM back, in microseconds; null in a runtime that keeps no such time.</summary>
    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "last_decommit_address")]
    public static extern long* LastDecommit();

    /// <summary>How many full collections have compacted; null in a runtime that does not count them.</summary>
    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "full_collections_address")]
    public static extern long* FullCompactions();

    /// <summary>The bytes committed to small, large and pinned objects, and to free regions; null in a runtime without them.</summary>
    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "committed_by_heap_address")]
    public static extern long* CommittedByHeap();

    /// <summary>Whether the calling thread has stopped the others for a collection.</summary>
    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "is_collecting")]
    public static extern bool IsCollecting();
}
