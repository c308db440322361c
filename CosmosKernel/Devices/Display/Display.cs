using CosmosKernel.Core;

namespace CosmosKernel.Devices;

/// <summary>
/// A graphics card that can leave the mode in which the machine booted. The canvases and text modes of the Cosmos API use the first
/// that is offered. Calls come one at a time.
/// </summary>
public abstract class Display
{
    /// <summary>The physical address of the pixels that the firmware set up, or 0 if there is no screen.</summary>
    public static ulong BootScreenAddress => Statistics.Boot.FrameBuffer.PhysicalAddress;

    /// <summary>Whether its modes show a change only after <see cref="Refresh"/>. The console then keeps to the boot mode.</summary>
    public virtual bool NeedsRefresh => false;

    /// <summary>Sets a mode of at least that size. Returns null if the card cannot, and <see cref="Restore"/> follows.</summary>
    public abstract DisplayMode? TrySetMode(int width, int height);

    /// <summary>Makes what was written to the pixels visible.</summary>
    public virtual void Refresh()
    {
    }

    /// <summary>Returns to the mode in which the machine booted.</summary>
    public abstract void Restore();
}
