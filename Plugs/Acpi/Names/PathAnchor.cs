namespace CosmosKernel.Acpi.Names;

/// <summary>Where a path starts: at the root, or some levels above the current scope.</summary>
internal readonly record struct PathAnchor(bool IsRoot, int Parents)
{
    public static PathAnchor Root => new(IsRoot: true, 0);

    public static PathAnchor Current => default;

    public static PathAnchor Parent(int levels) => new(IsRoot: false, levels);

    public override string ToString() => IsRoot ? "\\" : new string('^', Parents);
}
