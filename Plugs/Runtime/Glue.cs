using System.Runtime.CompilerServices;
using CosmosKernel.Runtime.Threading;

namespace CosmosKernel.Runtime;

/// <summary>The functions of <c>iso/Boot/Runtime/glue.S</c>.</summary>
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
}
