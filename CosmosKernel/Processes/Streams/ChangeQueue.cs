using System.Runtime.InteropServices;
using System.Text;
using CosmosKernel.Abi;
using CosmosKernel.Platform.Files;
using CosmosKernel.Platform.Waiting;
using CosmosKernel.Storage.Files;
using CosmosKernel.Storage.Watching;

namespace CosmosKernel.Processes.Streams;

/// <summary>
/// The changes in some directories, read as the records of Linux's inotify. <see cref="FileSystemWatcher"/> stands on it.
/// </summary>
internal sealed class ChangeQueue(MemoryAccount account) : OpenFile
{
    private const int MostRecords = 16384;
    private const int CostOfWatch = 256;
    private const int CostOfRecord = 48;
    private const int NoWatch = -1;

    private static readonly byte[] Overflow = Encode(NoWatch, Change.Overflow, "", 0);

    // Taken under the locks of volumes.
    private readonly Lock _lock = new();
    private readonly Dictionary<int, Watch> _watches = [];
    private readonly Queue<byte[]> _records = [];
    private byte[]? _newest;
    private bool _hasOverflowed;
    private int _lastNumber;

    public override Watchers Watchers { get; } = new();

    public override Readiness Readiness
    {
        get
        {
            lock (_lock)
            {
                return _records.Count > 0 || _hasOverflowed ? Readiness.Readable : Readiness.None;
            }
        }
    }

    public override long Write(CallerBuffer source) => FileError.InvalidArgument.ToResult();

    /// <summary>Gives as many whole records as fit.</summary>
    public override long Read(CallerBuffer target)
    {
        lock (_lock)
        {
            int done = 0;
            while (_records.TryPeek(out byte[]? record) && record.Length <= target.Length - done)
            {
                target.Write(record.AsSpan(), done);
                done += record.Length;
                account.Refund(CostOfRecord + _records.Dequeue().Length);
            }

            if (_records.Count == 0 && _hasOverflowed && Overflow.Length <= target.Length - done)
            {
                target.Write(Overflow.AsSpan(), done);
                done += Overflow.Length;
                _hasOverflowed = false;
            }

            if (done > 0)
            {
                return done;
            }

            return Readiness == Readiness.None ? Results.WouldBlock : FileError.InvalidArgument.ToResult();
        }
    }

    /// <summary>A directory that is watched already keeps its number.</summary>
    public Refusal TryWatch(FileTree tree, VirtualPath path, Change wanted, out int number)
    {
        number = NoWatch;
        Refusal refusal = tree.TryDescribe(path, out FileStatus status, out FileSystem volume);
        if (refusal.IsRefused || status.Kind != FileKind.Directory)
        {
            return refusal.IsRefused ? refusal : Refusal.NotDirectory;
        }

        using Lock.Scope scope = volume.Enter();
        Watch? watch = volume.Watches.Of(status.Id).OfType<Watch>().FirstOrDefault(other => other.Queue == this);
        if (watch is null)
        {
            watch = Begin(volume);
            volume.Watches.Add(status.Id, watch);
        }

        watch.Wanted = wanted;
        number = watch.Number;
        return Refusal.None;
    }

    public bool TryUnwatch(long number)
    {
        Watch? watch;
        lock (_lock)
        {
            watch = number == (int)number ? _watches.GetValueOrDefault((int)number) : null;
        }

        watch?.Volume.StopWatching(watch);
        watch?.Hear(Change.WatchEnded, "", 0);
        return watch is not null;
    }

    protected override void Close()
    {
        while (AnyWatch() is { } watch)
        {
            TryUnwatch(watch.Number);
        }

        lock (_lock)
        {
            while (_records.TryDequeue(out byte[]? record))
            {
                account.Refund(CostOfRecord + record.Length);
            }
        }
    }

    // A header of four words, and then the name with zeros after it, up to a multiple of the header's size.
    private static byte[] Encode(int watch, Change change, string name, int move)
    {
        const int HeaderSize = 4 * sizeof(int);
        int nameSize = name.Length == 0 ? 0 : (Encoding.UTF8.GetByteCount(name) + HeaderSize) / HeaderSize * HeaderSize;
        byte[] record = new byte[HeaderSize + nameSize];
        MemoryMarshal.AsBytes<int>([watch, (int)change, move, nameSize]).CopyTo(record);
        Encoding.UTF8.GetBytes(name, record.AsSpan(HeaderSize));
        return record;
    }

    private Watch? AnyWatch()
    {
        lock (_lock)
        {
            foreach (Watch watch in _watches.Values)
            {
                return watch;
            }

            return null;
        }
    }

    private Watch Begin(FileSystem volume)
    {
        lock (_lock)
        {
            var watch = new Watch(this, volume, ++_lastNumber);
            _watches.EnsureCapacity(_watches.Count + 1);
            account.Charge(CostOfWatch);
            _watches.Add(watch.Number, watch);
            return watch;
        }
    }

    private void Add(Watch watch, Change change, string name, int move)
    {
        lock (_lock)
        {
            if (change == Change.WatchEnded && _watches.Remove(watch.Number))
            {
                account.Refund(CostOfWatch);
            }

            _hasOverflowed = _hasOverflowed || !TryEnqueue(watch.Number, change, name, move);
        }

        Watchers.Notify();
    }

    private bool TryEnqueue(int watch, Change change, string name, int move)
    {
        try
        {
            // A file that is written in many pieces makes one record, for as long as that is unread.
            byte[] record = Encode(watch, change, name, move);
            if (_records.Count > 0 && record.AsSpan().SequenceEqual(_newest))
            {
                return true;
            }

            _records.EnsureCapacity(_records.Count + 1);
            if (_records.Count == MostRecords || !account.TryCharge(CostOfRecord + record.Length))
            {
                return false;
            }

            _records.Enqueue(record);
            _newest = record;
            return true;
        }
        catch (OutOfMemoryException)
        {
            return false;
        }
    }

    private sealed class Watch(ChangeQueue queue, FileSystem volume, int number) : IDirectoryWatcher
    {
        public ChangeQueue Queue => queue;

        public FileSystem Volume => volume;

        public int Number => number;

        public Change Wanted { get; set; }

        public void Hear(Change change, string name, int move)
        {
            if (change == Change.WatchEnded || (change & Wanted & ~Change.OfDirectory) != 0)
            {
                queue.Add(this, change, name, move);
            }
        }
    }
}
