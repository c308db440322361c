using System.Collections;

namespace CosmosKernel.Storage.Fat.Checking;

/// <summary>
/// What <c>fsck</c> does. Making one only reads, and gives the findings and a plan. <see cref="Repair"/> carries that out, and
/// nothing else may have written to the device in between: use both through <see cref="ClusterVolume"/>, which sees to that.
/// A power cut during a repair leaves a volume that the next one mends. Memory goes to a few bits for each cluster, and to the faults.
/// </summary>
internal abstract class VolumeCheck(FatLayout layout)
{
    protected const int CacheSize = 512 * 1024;

    public FatLayout Layout => layout;

    /// <summary>All faults but the lost clusters.</summary>
    public Findings Findings { get; } = new();

    /// <summary>In use, but part of no file once the other faults are mended.</summary>
    public uint LostClusters { get; protected set; }

    public uint FreeClusters { get; protected set; }

    public abstract long FileCount { get; }

    public abstract long DirectoryCount { get; }

    public abstract BitArray Claimed { get; }

    public bool IsSound => Findings.Count == 0 && LostClusters == 0;

    public abstract void Repair(bool freesLost);
}
