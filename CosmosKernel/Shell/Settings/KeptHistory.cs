using CosmosKernel.Shell.Editing;

namespace CosmosKernel.Shell.Settings;

/// <summary>
/// The lines of all sessions, for the next boot. Thread-safe. They are written when the prompts have been idle for a while, and before the
/// machine stops, so no prompt waits for the disk and no command meets the open file.
/// </summary>
internal sealed class KeptHistory(SettingsFile file, Func<bool> hasDisk)
{
    private const int LongestLine = 1000;

    private readonly Lock _fileLock = new();

    // Guards the fields below, and is pulsed when they change.
    private readonly object _monitor = new();
    private readonly History _earlier = new();
    private readonly List<string> _unsaved = [];
    private long _activity;
    private long _idleSince;
    private bool _hasWriter;

    public TimeSpan IdleTime { get; set; } = TimeSpan.FromSeconds(5);

    /// <summary>Puts all that was written on the disks.</summary>
    public Action? Flush { get; set; }

    /// <summary>Those of earlier boots. Sessions do not see each other's.</summary>
    public string[] Lines => _earlier.Snapshot().Lines;

    public void Load()
    {
        lock (_fileLock)
        {
            _earlier.AddOlder(file.Read());
        }
    }

    /// <summary>Comes before a line runs. One that starts with a blank is not kept, so it may hold a secret.</summary>
    public void Add(string line)
    {
        lock (_monitor)
        {
            _activity++;
            if (line is [not ' ', ..] && line.Length <= LongestLine)
            {
                _unsaved.Add(line);
                _unsaved.RemoveRange(0, Math.Max(_unsaved.Count - History.Limit, 0));
            }
        }

        // A write that has begun would make the disk look busy to 'umount'.
        if (_fileLock.TryEnter(IdleTime))
        {
            _fileLock.Exit();
        }
    }

    /// <summary>Comes with each prompt.</summary>
    public void SaveWhenIdle()
    {
        lock (_monitor)
        {
            _idleSince = _activity;
            Monitor.PulseAll(_monitor);
            if (!_hasWriter && _unsaved.Count > 0)
            {
                new Thread(AwaitIdleAndSave) { Name = "history", IsBackground = true }.Start();
                _hasWriter = true;
            }
        }
    }

    /// <summary>A disk that is full, read-only or gone just keeps no history.</summary>
    public void Save()
    {
        lock (_fileLock)
        {
            try
            {
                if (TakeUnsaved() is [_, ..] lines && hasDisk())
                {
                    var merged = new History();
                    merged.AddOlder([.. file.Read(), .. lines]);
                    file.Write(merged.Snapshot().Lines);
                    Flush?.Invoke();
                }
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException or OutOfMemoryException)
            {
                // The lines stay in this boot's history.
            }
        }
    }

    public void Clear()
    {
        lock (_fileLock)
        {
            TakeUnsaved();
            _earlier.Clear();
            if (hasDisk() && File.Exists(file.Path))
            {
                File.Delete(file.Path);
            }
        }
    }

    private string[] TakeUnsaved()
    {
        lock (_monitor)
        {
            string[] lines = [.. _unsaved];
            _unsaved.Clear();
            return lines;
        }
    }

    private void AwaitIdleAndSave()
    {
        lock (_monitor)
        {
            // Each prompt starts the wait anew, and while a command runs there is no end to it.
            while (Monitor.Wait(_monitor, _idleSince == _activity ? IdleTime : Timeout.InfiniteTimeSpan) || _idleSince != _activity)
            {
            }

            _hasWriter = false;
        }

        Save();
    }
}
