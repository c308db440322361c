using System.Runtime.InteropServices;
using CosmosKernel.Acpi.Aml;

namespace CosmosKernel.Acpi.Names;

/// <summary>An absolute or relative path, and the rules by which it is resolved (ACPI 6.5, section 5.3). It never changes.</summary>
public readonly record struct NameString
{
    // One that the interpreter has read points into its table.
    private readonly ReadOnlyMemory<byte> _segments;

    /// <summary>A path of the segments, from the anchor on.</summary>
    public NameString(PathAnchor anchor, params ReadOnlySpan<NameSeg> path)
        : this(MemoryMarshal.AsBytes(path).ToArray(), anchor)
    {
    }

    internal NameString(ReadOnlyMemory<byte> segments, PathAnchor anchor)
    {
        _segments = segments;
        Anchor = anchor;
    }

    /// <summary>The relative path without segments, which means the current scope. It is the default value.</summary>
    public static NameString Empty => default;

    /// <summary>Where it starts.</summary>
    public PathAnchor Anchor { get; }

    /// <summary>Its segments, the outermost first.</summary>
    public ReadOnlySpan<NameSeg> Path => MemoryMarshal.Cast<byte, NameSeg>(_segments.Span);

    /// <summary>Whether a reference by this name is also looked for in every enclosing scope.</summary>
    private bool SearchesUpwards => Anchor == PathAnchor.Current && _segments.Length == NameSeg.Size;

    /// <summary>The relative path of one segment.</summary>
    public static implicit operator NameString(NameSeg segment) => new(PathAnchor.Current, segment);

    /// <summary>Reads a path such as <c>\_SB.PCI0</c> or <c>^^lnka</c>, in either case and with or without padding underscores.</summary>
    /// <exception cref="FormatException">The text is not a path.</exception>
    public static NameString Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        if (!TryParse(text, out NameString name))
        {
            throw new FormatException($"'{text}' is not an ACPI path. One looks like \\_SB.PCI0, with up to four characters between dots.");
        }

        return name;
    }

    /// <summary>Reads the path that some AML starts with (ACPI 6.5, section 20.2.2), and tells how many bytes it took.</summary>
    /// <returns>False if the bytes are cut off, or break the grammar.</returns>
    public static bool TryDecode(ReadOnlySpan<byte> code, out NameString name, out int length)
    {
        name = default;
        length = 0;
        int start = ReadPrefix(code, out PathAnchor anchor, out int count);
        int end = start + (count * NameSeg.Size);
        if (end > code.Length)
        {
            return false;
        }

        for (int index = start; index < end; index++)
        {
            bool isLead = (index - start) % NameSeg.Size == 0;
            if (isLead ? !NameSeg.IsLeadCharacter(code[index]) : !NameSeg.IsCharacter(code[index]))
            {
                return false;
            }
        }

        name = new NameString(code[start..end].ToArray(), anchor);
        length = end;
        return true;
    }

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

        PathAnchor anchor = isRoot ? PathAnchor.Root : PathAnchor.Parent(text.Length - rest.Length);
        name = new NameString(anchor, CollectionsMarshal.AsSpan(path));
        return true;
    }

    /// <summary>The absolute path that this name declares in a scope, or null if it lies outside the root.</summary>
    public NameSeg[]? ResolveAsDeclaration(ReadOnlySpan<NameSeg> scope)
    {
        int depth = DeclarationDepth(scope.Length);
        return depth < 0 ? null : [.. scope[..depth], .. Path];
    }

    /// <summary>The absolute paths that this name may refer to from a scope, in the order in which they are tried.</summary>
    /// <remarks>A single segment without a prefix is looked for in the scope and then in each one around it.</remarks>
    public IReadOnlyList<NameSeg[]> ResolveAsReference(ReadOnlySpan<NameSeg> scope)
    {
        var candidates = new List<NameSeg[]>();
        (int first, int last) = ReferenceDepths(scope.Length);
        for (int depth = first; depth >= last; depth--)
        {
            candidates.Add([.. scope[..depth], .. Path]);
        }

        return candidates;
    }

    /// <summary>Whether both have the same anchor and segments.</summary>
    public bool Equals(NameString other) => Anchor == other.Anchor && _segments.Span.SequenceEqual(other._segments.Span);

    /// <inheritdoc/>
    public override int GetHashCode()
    {
        var hash = new HashCode();
        hash.Add(Anchor);
        hash.AddBytes(_segments.Span);
        return hash.ToHashCode();
    }

    /// <summary>The path as ASL writes it, with four characters in each segment.</summary>
    public override string ToString() => Anchor + string.Join('.', Path.ToArray());

    /// <summary>Reads what precedes a name's segments in AML, and returns where they start. That may lie beyond the code.</summary>
    internal static int ReadPrefix(ReadOnlySpan<byte> code, out PathAnchor anchor, out int count)
    {
        bool isRoot = code.StartsWith((byte)Opcode.RootPrefix);
        ReadOnlySpan<byte> rest = isRoot ? code[1..] : code.TrimStart((byte)Opcode.ParentPrefix);
        int anchorLength = code.Length - rest.Length;
        anchor = isRoot ? PathAnchor.Root : PathAnchor.Parent(anchorLength);
        (count, int countLength) = rest switch
        {
            [(byte)Opcode.Zero, ..] => (0, 1),
            [(byte)Opcode.DualNamePrefix, ..] => (2, 1),
            [(byte)Opcode.MultiNamePrefix, byte segments, ..] => (segments, 2),
            _ => (1, 0),
        };
        return anchorLength + countLength;
    }

    /// <summary>How many of a scope's segments precede the path in a declaration. Negative means outside the root.</summary>
    internal int DeclarationDepth(int scopeDepth) => Anchor.IsRoot ? 0 : scopeDepth - Anchor.Parents;

    /// <summary>The same for a reference, which tries each depth from the first down to the last.</summary>
    internal (int First, int Last) ReferenceDepths(int scopeDepth)
    {
        int first = DeclarationDepth(scopeDepth);
        return (first, SearchesUpwards ? 0 : Math.Max(first, 0));
    }
}
