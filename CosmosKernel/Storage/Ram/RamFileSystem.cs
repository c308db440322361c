using CosmosKernel.Storage.Files;

namespace CosmosKernel.Storage.Ram;

/// <summary>Files on the managed heap, up to a fixed capacity. Names are case-sensitive.</summary>
internal sealed class RamFileSystem : FileSystem
{
    private readonly long _capacity;
    private long _used;
    private long _lastId;

    public RamFileSystem(long capacity)
    {
        _capacity = capacity;
        Root = new RamNode(this, "", FileKind.Directory);
    }

    public override string Format => "RAM";

    public override string UnixFormat => "tmpfs";

    public override bool IsReadOnly => false;

    public override Node Root { get; }

    public long NextId() => ++_lastId;

    public void RequireRoom(long bytes)
    {
        if (bytes > _capacity - _used)
        {
            throw FileSystemException.NoSpace();
        }
    }

    /// <summary>Counts bytes as used, or as free again if negative.</summary>
    public void Charge(long bytes) => _used += bytes;

    protected override VolumeSpace Measure() => new(_capacity, _capacity - _used);
}
