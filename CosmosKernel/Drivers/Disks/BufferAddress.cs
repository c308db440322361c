using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CosmosKernel.Drivers.Disks;

internal static class BufferAddress
{
    /// <summary>The collector keeps objects at multiples of 8, so for a size up to that the answer outlasts a move.</summary>
    public static unsafe bool IsMultipleOf(ReadOnlySpan<byte> buffer, uint size) =>
        (nuint)Unsafe.AsPointer(ref MemoryMarshal.GetReference(buffer)) % size == 0;
}
