using System.Runtime.CompilerServices;

namespace CosmosKernel.Storage.Files;

/// <summary>A volume, and the names that lead from its root. Those who look for nodes hold the volume's lock.</summary>
internal readonly ref struct Place(FileSystem volume, ReadOnlySpan<string> names)
{
    public FileSystem Volume { get; } = volume;

    public ReadOnlySpan<string> Names { get; } = names;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Refusal Find(out Node node)
    {
        node = Volume.Root;
        foreach (string name in Names)
        {
            if (!node.IsDirectory)
            {
                return Refusal.NotDirectory;
            }

            if (node.Find(name) is not { } child)
            {
                return Refusal.NotFound;
            }

            node = child;
        }

        return Refusal.None;
    }

    public Refusal FindDirectory(out Node directory)
    {
        Refusal refusal = Find(out directory);
        return refusal.IsRefused || directory.IsDirectory ? refusal : Refusal.NotDirectory;
    }

    /// <summary>The child is null, with no refusal, if only the last name is missing. A volume's root is its own parent.</summary>
    public Refusal FindWithParent(out Node parent, out Node? child)
    {
        child = null;
        Refusal refusal = Take(Math.Max(Names.Length - 1, 0)).FindDirectory(out parent);
        if (!refusal.IsRefused)
        {
            child = Names.IsEmpty ? parent : parent.Find(Names[^1]);
        }

        return refusal;
    }

    public Place Take(int count) => new(Volume, Names[..count]);
}
