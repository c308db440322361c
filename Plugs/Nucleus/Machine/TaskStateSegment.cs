using System.Runtime.InteropServices;

namespace CosmosKernel.Nucleus.Machine;

/// <summary>The 64-bit TSS: SDM volume 3, 9.7.</summary>
[StructLayout(LayoutKind.Explicit, Size = HeaderSize)]
internal struct TaskStateSegment
{
    public const int HeaderSize = 104;

    /// <summary>An offset past the segment's end, which denies every port.</summary>
    public const ushort NoBitmap = ushort.MaxValue;

    [FieldOffset(36)]
    public ulong TrapStack;

    [FieldOffset(44)]
    public ulong NmiStack;

    [FieldOffset(52)]
    public ulong AbortStack;

    [FieldOffset(102)]
    public ushort BitmapOffset;
}
