using System.Runtime.InteropServices;

namespace CosmosKernel.Acpi.Names;

/// <summary>An absolute or relative path (ACPI 6.5, section 5.3). One read from AML points into its table.</summary>
internal readonly record struct NameString
{
    private readonly ReadOnlyMemory<byte> _segments;

    public NameString(PathAnchor anchor, params ReadOnlySpan<NameSeg> path)
        : this(MemoryMarshal.AsBytes(path).ToArray(), anchor)
    {
    }

    public NameString(ReadOnlyMemory<byte> segments, PathAnchor anchor)
    {
        _segments = segments;
        Anchor = anchor;
    }

    public static NameString Empty => default;

    public PathAnchor Anchor { get; }

    public ReadOnlySpan<NameSeg> Path => MemoryMarshal.Cast<byte, NameSeg>(_segments.Span);

    /// <summary>Whether a reference by this name is also looked for in every enclosing scope.</summary>
    public bool SearchesUpwards => Anchor == PathAnchor.Current && _segments.Length == NameSeg.Size;

    public static NameString Parse(string text) => TryParse(text, out NameString name)
        ? name
        : throw new FormatException($"'{text}' is not an ACPI path. One looks like \\_SB.PCI0, with up to four characters between dots.");

    /// <summary>Reads a path as ASL writes it, in either case and with or without the padding underscores.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out NameString name)
    {
        name = default;
        bool isRoot = text.StartsWith('\\');
        ReadOnlySpan<char> rest = isRoot ? text[1..] : text.TrimStart('^');
        var path = new List<NameSeg>();
        if (!rest.IsEmpty)
        {
            foreach (Range part in rest.Split('.'))
            {
                if (!NameSeg.TryParse(rest[part], out NameSeg segment))
                {
                    return false;
                }

                path.Add(segment);
            }
        }

        name = new NameString(isRoot ? PathAnchor.Root : PathAnchor.Parent(text.Length - rest.Length), CollectionsMarshal.AsSpan(path));
        return true;
    }

    /// <summary>The absolute path that this name declares in a scope, or null if it lies outside the root.</summary>
    public NameSeg[]? ResolveAsDeclaration(ReadOnlySpan<NameSeg> scope) =>
        Anchor.IsRoot ? [.. Path] : Anchor.Parents > scope.Length ? null : [.. scope[..^Anchor.Parents], .. Path];

    /// <summary>The absolute paths that this name may refer to from a scope, in the order in which they are tried.</summary>
    public IReadOnlyList<NameSeg[]> ResolveAsReference(ReadOnlySpan<NameSeg> scope)
    {
        if (!SearchesUpwards)
        {
            return ResolveAsDeclaration(scope) is { } path ? [path] : [];
        }

        var candidates = new List<NameSeg[]>();
        for (int length = scope.Length; length >= 0; length--)
        {
            candidates.Add([.. scope[..length], .. Path]);
        }

        return candidates;
    }

    public bool Equals(NameString other) => Anchor == other.Anchor && _segments.Span.SequenceEqual(other._segments.Span);

    public override int GetHashCode()
    {
        var hash = new HashCode();
        hash.Add(Anchor);
        hash.AddBytes(_segments.Span);
        return hash.ToHashCode();
    }

    public override string ToString() => Anchor + string.Join('.', Path.ToArray());
}
