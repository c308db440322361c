namespace CosmosKernel.Storage.Names;

/// <summary>
/// A directory's files by name. A name is found as it is stored, or else by how it reads, in whichever <see cref="MacNames">form</see>.
/// </summary>
internal sealed class NameIndex<T>(IEqualityComparer<string> comparer)
    where T : class
{
    private readonly Dictionary<string, T> _stored = new(comparer);
    private Dictionary<string, T>? _folded;

    public IEnumerable<KeyValuePair<string, T>> All => _stored;

    public T? FindStored(string name) => _stored.GetValueOrDefault(name);

    public T? Find(string name)
    {
        if (FindStored(name) is { } exact)
        {
            return exact;
        }

        string folded = MacNames.Fold(name);
        return (folded == name ? null : FindStored(folded)) ?? _folded?.GetValueOrDefault(folded);
    }

    /// <summary>Of two files with one name, the first keeps it.</summary>
    public void Add(string name, T file)
    {
        string folded = MacNames.Fold(name);
        if (_stored.TryAdd(name, file) && folded != name)
        {
            _folded ??= new(comparer);
            _folded.TryAdd(folded, file);
        }
    }

    /// <summary>Returns false if the name is not that file's.</summary>
    public bool Remove(string name, T file)
    {
        if (FindStored(name) != file)
        {
            return false;
        }

        if (_folded?.GetValueOrDefault(MacNames.Fold(name)) == file)
        {
            _folded.Remove(MacNames.Fold(name));
        }

        return _stored.Remove(name);
    }
}
