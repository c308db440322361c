using CosmosKernel.Storage.Files;

namespace CosmosKernel.Storage.Watching;

/// <summary>Who watches which directories of one volume, by their ids. The volume's lock guards it.</summary>
internal sealed class DirectoryWatches
{
    private static int s_lastMove;

    private readonly Dictionary<long, List<IDirectoryWatcher>> _byDirectory = [];
    private readonly Dictionary<IDirectoryWatcher, long> _directories = [];

    public bool IsEmpty => _directories.Count == 0;

    public IReadOnlyList<IDirectoryWatcher> Of(long directory) => _byDirectory.GetValueOrDefault(directory) ?? [];

    public void Add(long directory, IDirectoryWatcher watcher)
    {
        _directories.Add(watcher, directory);
        _byDirectory.TryAdd(directory, []);
        _byDirectory[directory].Add(watcher);
    }

    public void Remove(IDirectoryWatcher watcher)
    {
        if (_directories.Remove(watcher, out long directory) && _byDirectory.TryGetValue(directory, out List<IDirectoryWatcher>? watchers))
        {
            watchers.Remove(watcher);
            if (watchers.Count == 0)
            {
                _byDirectory.Remove(directory);
            }
        }
    }

    public void Report(long directory, Change change, string name, int move = 0)
    {
        if (_byDirectory.TryGetValue(directory, out List<IDirectoryWatcher>? watchers))
        {
            foreach (IDirectoryWatcher watcher in watchers)
            {
                watcher.Hear(change, name, move);
            }
        }
    }

    public void Report(Node parent, Node child, Change change, string name, int move = 0)
    {
        if (!IsEmpty)
        {
            Report(parent.Status.Id, child.IsDirectory ? change | Change.OfDirectory : change, name, move);
        }
    }

    public void ReportMove(Node child, (Node Parent, string Name) from, (Node Parent, string Name) to)
    {
        int move = Interlocked.Increment(ref s_lastMove);
        Report(from.Parent, child, Change.MovedFrom, from.Name, move);
        Report(to.Parent, child, Change.MovedTo, to.Name, move);
    }

    /// <summary>On FAT a directory's id is the place of its entry, and so changes with a move.</summary>
    public void Follow(long oldId, long newId)
    {
        if (oldId != newId && _byDirectory.Remove(oldId, out List<IDirectoryWatcher>? watchers))
        {
            _byDirectory[newId] = watchers;
            watchers.ForEach(watcher => _directories[watcher] = newId);
        }
    }

    /// <summary>For a directory that has been removed.</summary>
    public void End(long directory)
    {
        Report(directory, Change.WatchEnded, "");
        if (_byDirectory.Remove(directory, out List<IDirectoryWatcher>? watchers))
        {
            watchers.ForEach(watcher => _directories.Remove(watcher));
        }
    }
}
