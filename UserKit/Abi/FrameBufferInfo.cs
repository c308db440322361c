using System.Runtime.InteropServices;

namespace CosmosKernel.Abi;

/// <summary>The screen that the loader set up. Each colour has eight bits. The address is 0 when there is no screen.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct FrameBufferInfo
{
    public ulong PhysicalAddress;
    public int Width;
    public int Height;
    public int BytesPerRow;
    public byte BytesPerPixel;
    public byte RedShift;
    public byte GreenShift;
    public byte BlueShift;
}
