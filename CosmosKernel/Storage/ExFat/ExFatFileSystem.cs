using CosmosKernel.Storage.Blocks;
using CosmosKernel.Storage.Fat;
using CosmosKernel.Storage.Fat.Checking;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Storage.ExFat;

/// <summary>
/// exFAT. It writes in FAT's order, and every file that it writes has a chain in the table. A file that another system has stored in
/// one piece and without a chain gets one when it is changed.
/// </summary>
internal sealed class ExFatFileSystem : ClusterVolume
{
    private readonly HashSet<ExFatNode> _open = [];
    private readonly Dictionary<uint, ExFatNode> _directoryClusters = [];
    private ExFatParts _parts;
    private ExFatNode? _root;
    private ExFatCheck? _survey;

    public ExFatFileSystem(BlockDevice device, VolumeOptions options)
        : this(device, options, new ExFatParts(device, options))
    {
    }

    private ExFatFileSystem(BlockDevice device, VolumeOptions options, ExFatParts parts)
        : base(device, options, parts.Store) => _parts = parts;

    public override string Format => "exFAT";

    /// <summary>It counts as a fixed drive, as FAT does.</summary>
    public override string UnixFormat => "fat";

    public override string Label => _parts.Label;

    public override Node Root => _root ??= ExFatNode.CreateRoot(this);

    public UpcaseTable Upcase => _parts.Upcase;

    protected override string? KnownDamage => _survey?.Findings.FirstDamage;

    private ExFatCheck Survey => _survey ??= new ExFatCheck(_parts, isThorough: false, CancellationToken.None);

    /// <summary>Whether the slot at an offset is the old entry of a move whose new entry exists.</summary>
    public bool IsSuperseded(long offset) => Survey.IsSuperseded(offset);

    public void SetOpen(ExFatNode node, bool isOpen) => _ = isOpen ? _open.Add(node) : _open.Remove(node);

    /// <summary>Lets only one directory start at a cluster. That keeps the directories a tree, so every walk ends.</summary>
    public void ClaimDirectory(ExFatNode node)
    {
        uint cluster = node.Set.Stream.Cluster;
        if (!_directoryClusters.TryAdd(cluster, node) && _directoryClusters[cluster] != node)
        {
            throw FileSystemException.Damaged($"the directory '{node.Name}' shares its cluster with another");
        }
    }

    public void ReleaseDirectory(ExFatNode node) => _directoryClusters.Remove(node.Set.Stream.Cluster);

    protected override string? FindDamage() => Survey.Findings.FirstDamage is { } fault ? FileSystemException.Damaged(fault).Message : null;

    protected override long Settle()
    {
        Survey.SettleMoves();
        return Survey.LostClusters;
    }

    protected override VolumeCheck RunCheck(CancellationToken cancellation) => ExFatCheck.Run(Device, cancellation);

    /// <summary>A file in one piece has no chain, so each run of lost clusters becomes a file.</summary>
    protected override void SaveLost(VolumeCheck check)
    {
        PrepareChange();
        List<ClusterRun> runs = [];
        Storage.Table.FindLost(check.Claimed, runs.Add);
        Node folder = LostChains.CreateFolder(this);
        for (int index = 0; index < runs.Count; index++)
        {
            PrepareChange();
            ((ExFatNode)LostChains.CreateFile(folder, index)).Adopt(runs[index]);
        }
    }

    protected override FatStore Reopen()
    {
        _parts = new ExFatParts(Device, Options);
        return _parts.Store;
    }

    protected override void Forget()
    {
        _open.Clear();
        _directoryClusters.Clear();
        _survey = null;
        _root = null;
    }

    /// <summary>An open file's entry may have to move, so the directories above it stay.</summary>
    protected override void DropIndexes()
    {
        HashSet<ExFatDirectory> kept = [];
        foreach (ExFatNode node in _open)
        {
            ExFatDirectory? above = node.Parent;
            while (above is not null && kept.Add(above))
            {
                above = above.Owner.Parent;
            }
        }

        _root = kept.Count == 0 ? null : _root;
        _directoryClusters.Clear();
        HashSet<ExFatNode> owners = [.. kept.Select(directory => directory.Owner)];
        foreach (ExFatDirectory directory in kept)
        {
            ClaimDirectory(directory.Owner);
            foreach (ExFatNode child in directory.Children.Where(child => child.IsDirectory && !owners.Contains(child)))
            {
                child.Forget();
            }
        }
    }
}
