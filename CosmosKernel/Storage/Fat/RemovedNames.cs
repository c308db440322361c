namespace CosmosKernel.Storage.Fat;

/// <summary>The names that have left a directory since the last commit, and so are still on the disk.</summary>
internal sealed class RemovedNames(FatStore store, IEqualityComparer<string> comparer)
{
    private HashSet<string>? _names;

    public void Add(string name)
    {
        if (_names is null)
        {
            _names = new(comparer);
            store.AfterCommit(() => _names = null);
        }

        _names.Add(name);
    }

    /// <summary>Comes before a name is given out, so that the disk never holds it twice.</summary>
    public void CommitRemovalOf(string name)
    {
        if (_names?.Contains(name) == true)
        {
            store.Commit();
        }
    }
}
