namespace CosmosKernel.Platform.Waiting;

/// <summary>
/// Those who watch one thing. Its owner changes its state under a lock and then calls <see cref="Notify"/>; a watcher is added and then
/// looks at the state. So no change is missed, and a spare notice does no harm. Thread-safe.
/// </summary>
internal sealed class Watchers
{
    private readonly Lock _lock = new();
    private readonly List<IWatcher> _watchers = [];

    public void Add(IWatcher watcher)
    {
        lock (_lock)
        {
            _watchers.Add(watcher);
        }
    }

    public void Remove(IWatcher watcher)
    {
        lock (_lock)
        {
            int index = _watchers.Count - 1;
            while (index >= 0 && _watchers[index] != watcher)
            {
                index--;
            }

            if (index >= 0)
            {
                _watchers.RemoveAt(index);
            }

            ForgetSpareRoom();
        }
    }

    public void Notify()
    {
        if (_watchers.Count == 0)
        {
            return;
        }

        lock (_lock)
        {
            foreach (IWatcher watcher in _watchers)
            {
                watcher.Wake();
            }
        }
    }

    // Watchers pay for their places only while they watch.
    private void ForgetSpareRoom()
    {
        const int FreeRoom = 8;
        if (_watchers.Count == 0 && _watchers.Capacity > FreeRoom)
        {
            _watchers.Capacity = 0;
        }
    }
}
