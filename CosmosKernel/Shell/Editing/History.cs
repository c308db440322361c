using CosmosKernel.Collections;

namespace CosmosKernel.Shell.Editing;

/// <summary>The last lines that were entered. Thread-safe, since a job may list them.</summary>
internal sealed class History
{
    public const int Limit = 500;

    private readonly Lock _lock = new();
    private readonly BoundedDeque<string> _lines = new(Limit, capacity: 0);
    private int _forgotten;

    /// <summary>The lines from the oldest on, and the number of the first.</summary>
    public (string[] Lines, int FirstNumber) Snapshot()
    {
        lock (_lock)
        {
            return (_lines.ToArray(), _forgotten + 1);
        }
    }

    /// <summary>Leaves out a blank line, and one that repeats the last.</summary>
    public void Add(string line)
    {
        lock (_lock)
        {
            if (!string.IsNullOrWhiteSpace(line) && (_lines.IsEmpty || _lines[^1] != line) && _lines.PushBackOverwriting(line, out _))
            {
                _forgotten++;
            }
        }
    }

    /// <summary>Puts lines before those that are there.</summary>
    public void AddOlder(IEnumerable<string> older)
    {
        lock (_lock)
        {
            string[] newer = _lines.ToArray();
            _lines.Clear();
            foreach (string line in older.Concat(newer))
            {
                Add(line);
            }
        }
    }

    public void Clear()
    {
        lock (_lock)
        {
            _lines.Clear();
            _forgotten = 0;
        }
    }
}
