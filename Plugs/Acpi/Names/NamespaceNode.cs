using CosmosKernel.Acpi.Objects;

namespace CosmosKernel.Acpi.Names;

/// <summary>
/// A name in the namespace. Its children change only under the namespace's lock. <see cref="NameString"/> says where a search starts.
/// </summary>
internal sealed class NamespaceNode
{
    // Below this many children a search is quicker than a dictionary.
    private const int IndexThreshold = 12;

    private readonly int _depth;
    private List<NamespaceNode>? _children;
    private Dictionary<uint, NamespaceNode>? _index;
    private AcpiNode? _publicFace;

    private NamespaceNode(NamespaceNode? parent, NameSeg name, AmlValue value)
    {
        _depth = parent is null ? 0 : parent._depth + 1;
        Parent = parent;
        Name = name;
        Value = value;
    }

    public NamespaceNode? Parent { get; }

    public NameSeg Name { get; }

    public AmlValue Value { get; set; }

    public AmlType Type => Value.Type;

    public IReadOnlyList<NamespaceNode> Children => (IReadOnlyList<NamespaceNode>?)_children ?? [];

    public NameString Path
    {
        get
        {
            var path = new NameSeg[_depth];
            for (NamespaceNode node = this; node.Parent is not null; node = node.Parent)
            {
                path[node._depth - 1] = node.Name;
            }

            return new NameString(PathAnchor.Root, path);
        }
    }

    /// <summary>What this node is an alias of, or else itself.</summary>
    public NamespaceNode Target => Value.Object is AmlAlias alias ? alias.Target : this;

    /// <summary>What drivers see of it, once one has asked.</summary>
    public AcpiNode? PublicFace => _publicFace;

    public static NamespaceNode CreateRoot() => new(parent: null, default, AmlScope.Plain);

    public NamespaceNode? Child(NameSeg name)
    {
        if (_index is not null)
        {
            return _index.TryGetValue(name.Value, out NamespaceNode? found) ? found : null;
        }

        if (_children is not null)
        {
            foreach (NamespaceNode child in _children)
            {
                if (child.Name == name)
                {
                    return child;
                }
            }
        }

        return null;
    }

    /// <summary>Looks a reference up from this scope, and follows aliases.</summary>
    public NamespaceNode? Find(NameString name) => FindName(name)?.Target;

    /// <summary>Looks a reference up from this scope. What it finds may be an alias.</summary>
    public NamespaceNode? FindName(NameString name)
    {
        (int first, int last) = name.ReferenceDepths(_depth);
        ReadOnlySpan<NameSeg> path = name.Path;
        for (NamespaceNode? start = Ancestor(first); start is not null && start._depth >= last; start = start.Parent)
        {
            if (start.Descend(path) is { } found)
            {
                return found;
            }
        }

        return null;
    }

    /// <summary>Creates the node that a name declares in this scope.</summary>
    public NamespaceNode Declare(NameString name, AmlValue value)
    {
        if (name.Path.IsEmpty)
        {
            throw new AcpiException("an object is declared without a name");
        }

        NamespaceNode parent = Ancestor(name.DeclarationDepth(_depth))?.Descend(name.Path[..^1])?.Target
            ?? throw new AcpiException(AmlError.NotFound, $"cannot declare {name} in {this}: its parent does not exist");
        return parent.Add(name.Path[^1], value);
    }

    public NamespaceNode Add(NameSeg name, AmlValue value)
    {
        if (Child(name) is { } existing)
        {
            throw new AcpiException(AmlError.AlreadyExists, $"{existing} already exists");
        }

        if (_depth >= AmlLimits.PathLength)
        {
            throw new AcpiException($"the path of {name} would exceed the limit of {AmlLimits.PathLength} segments");
        }

        var node = new NamespaceNode(this, name, value);
        (_children ??= []).Add(node);
        _index?.Add(name.Value, node);
        if (_index is null && _children.Count > IndexThreshold)
        {
            _index = _children.ToDictionary(child => child.Name.Value);
        }

        return node;
    }

    public void Remove()
    {
        List<NamespaceNode> siblings = Parent!._children!;
        siblings.RemoveAt(siblings.LastIndexOf(this));
        Parent._index?.Remove(Name.Value);
    }

    public override string ToString() => Path.ToString();

    /// <summary>What is already there where a name would be declared in this scope.</summary>
    public NamespaceNode? FindDeclared(NameString name) => Ancestor(name.DeclarationDepth(_depth))?.Descend(name.Path);

    /// <summary>Threads that ask at once must all get the same instance.</summary>
    public AcpiNode KeepPublicFace(AcpiNode candidate) => Interlocked.CompareExchange(ref _publicFace, candidate, null) ?? candidate;

    /// <summary>The node on the way to this one that has the given depth, or null for a negative depth.</summary>
    private NamespaceNode? Ancestor(int depth)
    {
        NamespaceNode? node = this;
        while (node is not null && node._depth > depth)
        {
            node = node.Parent;
        }

        return node;
    }

    private NamespaceNode? Descend(ReadOnlySpan<NameSeg> path)
    {
        NamespaceNode? node = this;
        foreach (NameSeg segment in path)
        {
            node = node?.Target.Child(segment);
        }

        return node;
    }
}
