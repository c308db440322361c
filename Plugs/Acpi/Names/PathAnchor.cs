namespace CosmosKernel.Acpi.Names;

/// <summary>Where a path starts: at the root, in the current scope, or some levels above that.</summary>
public readonly record struct PathAnchor
{
    private PathAnchor(bool isRoot, int parents)
    {
        IsRoot = isRoot;
        Parents = parents;
    }

    /// <summary>The root, written as a backslash.</summary>
    public static PathAnchor Root => new(isRoot: true, parents: 0);

    /// <summary>The current scope. It is the default value.</summary>
    public static PathAnchor Current => default;

    /// <summary>Whether the path is absolute.</summary>
    public bool IsRoot { get; }

    /// <summary>How many levels above the current scope a relative path starts.</summary>
    public int Parents { get; }

    /// <summary>Some levels above the current scope, written as that many carets.</summary>
    public static PathAnchor Parent(int levels)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(levels);
        return new PathAnchor(isRoot: false, levels);
    }

    /// <summary>The prefix as ASL writes it.</summary>
    public override string ToString() => IsRoot ? "\\" : new string('^', Parents);
}
