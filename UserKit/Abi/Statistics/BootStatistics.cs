using System.Runtime.InteropServices;

namespace CosmosKernel.Abi;

/// <summary>What the nucleus learned at boot.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct BootStatistics
{
    public FrameBufferInfo FrameBuffer;

    /// <summary>The frame buffer, already mapped.</summary>
    public byte* Pixels;

    /// <summary>The physical address of ACPI's root pointer.</summary>
    public ulong Rsdp;

    /// <summary>The console font, a PSF 2 file.</summary>
    public byte* Font;
    public int FontLength;
    public int OnlineCpus;
}
