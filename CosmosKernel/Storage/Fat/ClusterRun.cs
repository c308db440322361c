namespace CosmosKernel.Storage.Fat;

/// <summary>Clusters that follow one another on the disk.</summary>
internal readonly record struct ClusterRun(uint First, uint Count)
{
    public uint End => First + Count;
}
