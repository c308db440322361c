namespace CosmosKernel.Shell.Settings;

/// <summary>
/// The time zone, the keymap and the aliases, which all sessions share and a disk keeps. Thread-safe.
/// A change reads the file, changes one line and writes it, so a disk that came later loses nothing. Without a disk it lasts until the end.
/// </summary>
/// <param name="disk">The volume's directory, or null to keep nothing.</param>
internal sealed class KeptSettings(string? disk)
{
    public const string Zone = "zone";
    public const string Keymap = "keymap";
    public const string AliasPrefix = "alias ";

    private const string FolderName = ".shell";

    private readonly SettingsFile _file = new($"{disk}/{FolderName}", "settings");
    private readonly Lock _fileLock = new();
    private readonly Lock _lock = new();
    private readonly Dictionary<string, string> _values = [];
    private readonly List<string> _notices = [];
    private Thread? _loader;
    private volatile bool _isGivenUp;

    /// <summary>A disk that takes longer than this to give two small files must not hold up the commands.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(10);

    public KeptHistory History => field ??= new(new($"{disk}/{FolderName}", "history"), () => HasDisk);

    private bool HasDisk => disk is not null && Directory.Exists(disk);

    public string? this[string name] => Snapshot().GetValueOrDefault(name);

    public Dictionary<string, string> Snapshot()
    {
        lock (_lock)
        {
            return new(_values);
        }
    }

    /// <summary>Reads the files on a thread of its own, so that the prompt does not wait, and then calls back there.</summary>
    public void StartLoading(Action loaded)
    {
        KeptHistory history = History;
        _loader = new Thread(() => Load(history, loaded)) { Name = "settings", IsBackground = true };
        _loader.Start();
    }

    /// <summary>Comes before whatever the settings could change. Returns false if they are still not there.</summary>
    public bool AwaitLoading()
    {
        bool isLoaded = _loader?.Join(_isGivenUp ? TimeSpan.Zero : Patience) ?? true;
        _isGivenUp = !isLoaded;
        return isLoaded;
    }

    /// <summary>Sets a value, or removes it. It holds even if the disk then refuses it.</summary>
    /// <exception cref="IOException">The disk could not keep it.</exception>
    public void Set(string name, string? value)
    {
        lock (_lock)
        {
            _values.Remove(name);
            if (value is not null)
            {
                _values[name] = value;
            }
        }

        lock (_fileLock)
        {
            if (HasDisk)
            {
                Store($"{name}=", value);
            }
        }
    }

    public List<string> TakeNotices()
    {
        lock (_lock)
        {
            List<string> notices = [.. _notices];
            _notices.Clear();
            return notices;
        }
    }

    private void Store(string start, string? value)
    {
        List<string> before = _file.Read();
        List<string> lines = before.FindAll(line => !line.StartsWith(start, StringComparison.Ordinal));
        lines.AddRange(value is null ? [] : [start + value]);

        // A startup script may set the same at every boot.
        if (_file.WasDamaged || !lines.ToHashSet().SetEquals(before))
        {
            _file.Write(lines);
        }
    }

    private void Load(KeptHistory history, Action loaded)
    {
        try
        {
            if (HasDisk)
            {
                LoadValues();
                history.Load();
            }

            loaded();
        }
        catch (Exception error)
        {
            // An exception that left the thread would stop the machine.
            AddNotice($"The settings in {disk}/{FolderName} could not be read: {Running.Failures.Describe(error)}");
        }
    }

    private void LoadValues()
    {
        lock (_fileLock)
        {
            List<string> lines = _file.Read();
            lock (_lock)
            {
                foreach (string[] parts in lines.Select(line => line.Split('=', 2)).Where(parts => parts.Length == 2))
                {
                    _values.TryAdd(parts[0], parts[1]);
                }
            }

            if (_file.WasDamaged)
            {
                AddNotice($"{_file.Path} is damaged, so a zone, keymap or alias may be lost. Setting any of them mends it.");
            }
        }
    }

    private void AddNotice(string notice)
    {
        lock (_lock)
        {
            _notices.Add(notice);
        }
    }
}
