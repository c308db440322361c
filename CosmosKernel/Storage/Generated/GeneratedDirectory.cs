using CosmosKernel.Storage.Files;

namespace CosmosKernel.Storage.Generated;

/// <summary>A directory whose names are worked out each time.</summary>
internal sealed class GeneratedDirectory(Func<IEnumerable<DirectoryItem>> list, Func<string, Node?> find) : Node(FileKind.Directory)
{
    public override FileStatus Status => new(FileKind.Directory) { IsReadOnly = true };

    public static GeneratedDirectory Of(params (string Name, Func<Node> Make)[] children) => new(
        () => children.Select(child => new DirectoryItem(child.Name, child.Make().Kind)),
        name => Array.Find(children, child => child.Name == name).Make?.Invoke());

    public override Node? Find(string name) => find(name);

    public override IEnumerable<DirectoryItem> List() => list();

    public override int Read(long offset, Span<byte> buffer) => throw FileSystemException.IsDirectory();
}
