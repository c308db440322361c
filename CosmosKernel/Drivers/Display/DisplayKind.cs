namespace CosmosKernel.Drivers.Display;

/// <summary>What drives the screen.</summary>
internal enum DisplayKind
{
    /// <summary>The frame buffer that the loader set up, whose mode cannot be changed.</summary>
    Boot,
    Bochs,
    VMware,
}
