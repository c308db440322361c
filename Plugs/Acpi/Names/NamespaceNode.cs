using CosmosKernel.Acpi.Objects;

namespace CosmosKernel.Acpi.Names;

/// <summary>A name in the namespace. The children change only under the namespace's lock.</summary>
internal sealed class NamespaceNode
{
    // Below this many children a search is quicker than a dictionary.
    private const int IndexThreshold = 12;

    private readonly int _depth;
    private List<NamespaceNode>? _children;
    private Dictionary<uint, NamespaceNode>? _index;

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
        if (!name.SearchesUpwards)
        {
            return Walk(name.Anchor, name.Path);
        }

        NameSeg segment = name.Path[0];
        for (NamespaceNode? scope = this; scope is not null; scope = scope.Parent)
        {
            if (scope.Child(segment) is { } found)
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

        NamespaceNode parent = Walk(name.Anchor, name.Path[..^1])?.Target
            ?? throw new AcpiException($"cannot declare {name} in {this}: its parent does not exist");
        return parent.Add(name.Path[^1], value);
    }

    public NamespaceNode Add(NameSeg name, AmlValue value)
    {
        if (Child(name) is { } existing)
        {
            throw new AcpiException($"{existing} already exists");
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

    /// <summary>Follows a path from this scope, without searching upwards.</summary>
    public NamespaceNode? Walk(PathAnchor anchor, ReadOnlySpan<NameSeg> path)
    {
        NamespaceNode? node = this;
        for (int levels = anchor.IsRoot ? _depth : anchor.Parents; levels > 0 && node is not null; levels--)
        {
            node = node.Parent;
        }

        foreach (NameSeg segment in path)
        {
            node = node?.Target.Child(segment);
        }

        return node;
    }
}
