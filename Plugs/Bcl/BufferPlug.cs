using System.Runtime;
using System.Runtime.CompilerServices;
using IL2CPU.API.Attribs;

namespace CosmosKernel.Bcl;

/// <summary>
/// Makes <c>Span.CopyTo</c> and <c>Span.Clear</c> safe in the nucleus. For long or overlapping spans the class library
/// calls C through a GC transition, which needs a managed thread and may wait for a collection.
/// </summary>
[Plug(typeof(Buffer))]
internal static class BufferPlug
{
    public static void MemmoveInternal(ref byte destination, ref byte source, nuint length) => Move(ref destination, ref source, length);

    public static void ZeroMemoryInternal(ref byte start, nuint length) => Fill(ref start, 0, length);

    // No collection can start on a thread that is inside these, so nothing needs pinning.
    [RuntimeImport("*", "memmove")]
    [MethodImpl(MethodImplOptions.InternalCall)]
    private static extern void Move(ref byte destination, ref byte source, nuint length);

    [RuntimeImport("*", "memset")]
    [MethodImpl(MethodImplOptions.InternalCall)]
    private static extern void Fill(ref byte start, int value, nuint length);
}
