using System.Runtime;
using System.Runtime.CompilerServices;

namespace CosmosKernel.Abi;

/// <summary>Bulk moves for code below the runtime. Beyond a kilobyte, those of <see cref="Span{T}"/> make a GC transition.</summary>
internal static unsafe class NativeBytes
{
    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "memmove")]
    public static extern void Move(void* destination, void* source, ulong length);

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "memset")]
    public static extern void Fill(void* destination, int value, ulong length);
}
