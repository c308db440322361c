using CosmosKernel.Storage.Blocks;

namespace CosmosKernel.Storage.Disks;

/// <summary>A plan to erase a device and leave one empty volume on it. Making the plan refuses what cannot be done.</summary>
internal interface IFormatter
{
    BlockDevice Device { get; }

    /// <summary>What marks the volume as one is blanked first and written last, so that a power cut leaves none half made.</summary>
    void Format();
}
