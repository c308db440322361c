namespace CosmosKernel.Shell.Running;

/// <summary>The shell's variables. Only the exported ones reach programs.</summary>
internal sealed class Variables
{
    private Dictionary<string, Entry> _entries = [];

    public IEnumerable<string> Names => _entries.Keys.Where(name => this[name] is not null).Order(StringComparer.Ordinal);

    public Dictionary<string, string> Exported => Names.Where(IsExported).ToDictionary(name => name, name => this[name]!);

    public string? this[string name] => Save(name)?.Value;

    public void Set(string name, string value) => _entries[name] = new(value, IsExported(name));

    public void Set(string name, Argument word) => _entries[name] = new(word.Text, IsExported(name), word.IsFileName ? word : null);

    /// <summary>The value as the wildcard found it, if one did.</summary>
    public Argument? FileNameIn(string name) => Save(name)?.FileName;

    public void Export(string name) => _entries[name] = new(this[name], IsExported: true, FileNameIn(name));

    public bool IsExported(string name) => Save(name) is { IsExported: true };

    public void Remove(string name) => _entries.Remove(name);

    public Entry? Save(string name) => _entries.GetValueOrDefault(name);

    public void Restore(string name, Entry? entry)
    {
        Remove(name);
        if (entry is not null)
        {
            _entries[name] = entry;
        }
    }

    public Variables Copy() => new() { _entries = new(_entries) };

    /// <summary>A name may be exported before it has a value.</summary>
    internal sealed record Entry(string? Value, bool IsExported, Argument? FileName = null);
}
