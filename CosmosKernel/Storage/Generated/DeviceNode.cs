using CosmosKernel.Storage.Files;

namespace CosmosKernel.Storage.Generated;

/// <summary>A device that makes up what is read from it, and drops what is written to it.</summary>
/// <param name="id">Tells it from the others.</param>
/// <param name="read">Fills a buffer, and returns how many bytes it has.</param>
internal sealed class DeviceNode(long id, Func<Span<byte>, int> read) : Node(FileKind.CharacterDevice)
{
    public override FileStatus Status => new(FileKind.CharacterDevice) { Id = id };

    public override Node? Find(string name) => null;

    public override IEnumerable<DirectoryItem> List() => [];

    public override int Read(long offset, Span<byte> buffer) => read(buffer);

    public override void Write(long offset, ReadOnlySpan<byte> bytes)
    {
    }

    public override void SetLength(long length)
    {
    }

    /// <summary>A copy sets its target's times, which a device has no use for.</summary>
    public override void SetStatus(FileStatus status)
    {
    }
}
