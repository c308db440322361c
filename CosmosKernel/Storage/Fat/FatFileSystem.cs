using CosmosKernel.Storage.Blocks;
using CosmosKernel.Storage.Fat.Checking;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Storage.Fat;

/// <summary>FAT12, FAT16 and FAT32 with long names.</summary>
internal sealed class FatFileSystem(BlockDevice device, VolumeOptions options)
    : ClusterVolume(device, options, FatStore.Open(device, options))
{
    // Open nodes by their offset. They outlive the indexes, which adopt them again when they are read anew.
    private readonly Dictionary<long, FatNode> _open = [];
    private readonly Dictionary<uint, FatNode> _directoryClusters = [];
    private FatNode? _root;
    private FatSurvey? _survey;

    public override string Format => $"FAT{(int)Storage.Layout.Kind}";

    /// <summary>Under the name <c>vfat</c> it would count as a removable drive.</summary>
    public override string UnixFormat => "fat";

    public override string Label
    {
        get
        {
            using (Enter())
            {
                return ((FatNode)Root).Directory.Area.Label;
            }
        }
    }

    public override Node Root => _root ??= FatNode.CreateRoot(this);

    public FatSurvey Survey => _survey ??= new FatSurvey(Storage);

    protected override string? KnownDamage => _survey?.Damage;

    public FatNode? FindOpen(long offset) => _open.GetValueOrDefault(offset);

    public void SetOpen(FatNode node, bool isOpen)
    {
        if (isOpen)
        {
            _open[node.Offset] = node;
        }
        else if (FindOpen(node.Offset) == node)
        {
            _open.Remove(node.Offset);
        }
    }

    /// <summary>Returns a directory's cluster if no other has it. That keeps the directories a tree, so every walk ends.</summary>
    public uint ClaimDirectory(FatNode node) =>
        (node.Cluster != 0 && node.Cluster != Storage.Layout.RootCluster && _directoryClusters.TryAdd(node.Cluster, node))
        || _directoryClusters.GetValueOrDefault(node.Cluster) == node
            ? node.Cluster
            : throw FileSystemException.Damaged($"the directory '{node.Entry.Name}' shares its cluster with another");

    public void ReleaseDirectory(FatNode node) => _directoryClusters.Remove(node.Cluster);

    protected override string? FindDamage() => Survey.Damage;

    protected override long Settle()
    {
        long lost = Survey.CountLostClusters();
        Survey.SettleRenames();
        return lost;
    }

    protected override VolumeCheck RunCheck(CancellationToken cancellation) => FatCheck.Run(Device, cancellation);

    protected override void SaveLost(VolumeCheck check) => LostChains.Save(this, check.Claimed);

    protected override FatStore Reopen() => FatStore.Open(Device, Options);

    protected override void Forget()
    {
        _open.Clear();
        _survey = null;
        DropIndexes();
    }

    protected override void DropIndexes()
    {
        _root = null;
        _directoryClusters.Clear();
    }
}
