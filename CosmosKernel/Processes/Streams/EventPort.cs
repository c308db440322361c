using CosmosKernel.Abi;
using CosmosKernel.Platform.Files;
using CosmosKernel.Platform.Waiting;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes.Streams;

/// <summary>
/// Lets one thread wait for many descriptors, at a cost that does not grow with their number. Events are edges: a file is reported when
/// its watch begins and after each change, if it is ready then. A watch does not keep its file open, and ends when that is closed.
/// </summary>
internal sealed class EventPort(MemoryAccount account) : OpenFile
{
    // The watch, its places in two collections, and the closed file that it may keep until the next wait.
    private const int CostOfWatch = 512;

    // Taken before any file's locks.
    private readonly Lock _watchesLock = new();
    private readonly Dictionary<OpenFile, Watch> _watches = new(ReferenceEqualityComparer.Instance);

    // Taken after them. The queue is linked through its watches, since a notice must not allocate.
    private readonly Lock _queueLock = new();
    private Watch? _first;
    private Watch? _last;

    public override Watchers Watchers { get; } = new();

    public override Readiness Readiness
    {
        get
        {
            lock (_queueLock)
            {
                return _first is null ? Readiness.None : Readiness.Readable;
            }
        }
    }

    public override long Read(CallerBuffer target) => FileError.InvalidArgument.ToResult();

    public override long Write(CallerBuffer source) => FileError.InvalidArgument.ToResult();

    /// <summary>Begins or changes the watch on a file, or ends it if nothing is wanted.</summary>
    public Refusal TrySet(OpenFile file, Readiness wanted, long tag)
    {
        if (file is EventPort || file.Watchers is null)
        {
            return new Refusal(FileError.NotPermitted, "A regular file, a directory or an event port cannot be watched");
        }

        lock (_watchesLock)
        {
            if (!_watches.TryGetValue(file, out Watch? watch))
            {
                watch = Begin(file);
            }

            watch.Wanted = wanted;
            watch.Tag = tag;

            // One that is no longer wanted is dropped when its turn comes, and is paid for until then.
            watch.Wake();
        }

        return Refusal.None;
    }

    /// <summary>Returns how many events there were.</summary>
    public int Take(Span<EventRecord> events)
    {
        int count = 0;
        lock (_watchesLock)
        {
            while (count < events.Length && Dequeue() is { } watch)
            {
                if (watch.Wanted == Readiness.None || watch.File.IsClosed)
                {
                    End(watch);
                }
                else if ((watch.File.Readiness & (watch.Wanted | Readiness.Always)) is not Readiness.None and var found)
                {
                    events[count++] = new EventRecord { Tag = watch.Tag, Found = (int)found };
                }
            }
        }

        return count;
    }

    protected override void Close()
    {
        lock (_watchesLock)
        {
            foreach (Watch watch in _watches.Values)
            {
                End(watch);
            }
        }
    }

    private Watch Begin(OpenFile file)
    {
        var watch = new Watch(this, file);
        _watches.EnsureCapacity(_watches.Count + 1);
        account.Charge(CostOfWatch);
        _watches.Add(file, watch);
        try
        {
            file.Watchers!.Add(watch);
            return watch;
        }
        catch (OutOfMemoryException)
        {
            End(watch);
            throw;
        }
    }

    private void End(Watch watch)
    {
        watch.File.Watchers!.Remove(watch);
        watch.Wanted = Readiness.None;

        // A last notice may have queued it again.
        if (_watches.TryGetValue(watch.File, out Watch? current) && current == watch)
        {
            _watches.Remove(watch.File);
            account.Refund(CostOfWatch);
        }
    }

    private void Enqueue(Watch watch)
    {
        lock (_queueLock)
        {
            if (watch.IsQueued)
            {
                return;
            }

            watch.IsQueued = true;
            _first ??= watch;
            _last?.Next = watch;
            _last = watch;
        }

        Watchers.Notify();
    }

    private Watch? Dequeue()
    {
        lock (_queueLock)
        {
            if (_first is not { } watch)
            {
                return null;
            }

            _first = watch.Next;
            _last = _first is null ? null : _last;
            watch.Next = null;
            watch.IsQueued = false;
            return watch;
        }
    }

    private sealed class Watch(EventPort port, OpenFile file) : IWatcher
    {
        public OpenFile File => file;

        public Readiness Wanted { get; set; }

        public long Tag { get; set; }

        public bool IsQueued { get; set; }

        public Watch? Next { get; set; }

        public void Wake() => port.Enqueue(this);
    }
}
