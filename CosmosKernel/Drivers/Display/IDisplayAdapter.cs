namespace CosmosKernel.Drivers.Display;

/// <summary>A graphics card that can leave the mode in which the machine booted. One thread uses it at a time.</summary>
internal interface IDisplayAdapter
{
    DisplayKind Kind { get; }

    /// <summary>Sets a mode of 32 bits a pixel. Returns null if the card cannot, and <see cref="Restore"/> must follow.</summary>
    Scanout? TrySetMode(int width, int height);

    /// <summary>Makes what was written to the video memory visible.</summary>
    void Refresh();

    /// <summary>Returns to the mode in which the machine booted.</summary>
    void Restore();
}
