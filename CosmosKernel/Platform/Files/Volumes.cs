using CosmosKernel.Storage.Files;
using CosmosKernel.Storage.Ram;

namespace CosmosKernel.Platform.Files;

/// <summary>The machine's one tree of files.</summary>
internal static class Volumes
{
    /// <summary><c>/tmp</c> may take this fraction of the memory.</summary>
    private const int RamShare = 4;

    public static FileTree Tree { get; } = CreateTree();

    /// <summary>Returns when all that was written is on the disks, or throws an <see cref="IOException"/> that names the volume.</summary>
    public static void Flush() => Tree.Mounts.FlushAll();

    private static FileTree CreateTree()
    {
        var tree = new FileTree();
        tree.Mounts.Add(new Mount("tmp", new RamFileSystem(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / RamShare), "ram"));
        return tree;
    }
}
