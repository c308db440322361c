namespace CosmosKernel.Shell.Running;

/// <summary>The shell's variables. Only the exported ones reach programs.</summary>
internal sealed class Variables
{
    private Dictionary<string, string> _values = [];
    private HashSet<string> _exported = [];

    public IEnumerable<string> Names => _values.Keys.Order(StringComparer.Ordinal);

    public Dictionary<string, string> Exported => Names.Where(_exported.Contains).ToDictionary(name => name, name => _values[name]);

    public string? this[string name] => _values.GetValueOrDefault(name);

    public void Set(string name, string value) => _values[name] = value;

    public void Export(string name) => _exported.Add(name);

    public bool IsExported(string name) => _exported.Contains(name);

    public void Remove(string name)
    {
        _values.Remove(name);
        _exported.Remove(name);
    }

    /// <summary>Gives a variable the value and the mark that it has in <paramref name="source"/>.</summary>
    public void Restore(string name, Variables source)
    {
        Remove(name);
        if (source[name] is { } value)
        {
            Set(name, value);
        }

        if (source.IsExported(name))
        {
            Export(name);
        }
    }

    public Variables Copy() => new() { _values = new(_values), _exported = [.. _exported] };
}
