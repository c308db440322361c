using System.Diagnostics;
using CosmosKernel.Platform.Files;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Platform.Waiting;

/// <summary>
/// One call that has to wait. No code blocks inside a descriptor: the call is tried, says what it waits for, and is tried again.
/// <code>
/// while (true)
/// {
///     try the call, which may Watch something; if it is done, Finish and return
///     if (!waiter.TryArm()) { sleep for NextSleep, or until Wake; Disarm }
/// }
/// </code>
/// The try between arming and sleeping catches what happened before the watch began. Only <see cref="Wake"/> is thread-safe.
/// </summary>
internal abstract class Waiter(MemoryAccount account) : IWatcher
{
    // For each but the first, so that a plain read or write can always wait.
    private const int CostOfWatching = 32;

    private readonly List<Watchers> _watched = [];
    private bool _isArmed;
    private long _startedAt;
    private TimeSpan? _limit;
    private TimeSpan? _recheck;

    /// <summary>How far earlier tries have got, such as the bytes that they have moved.</summary>
    public int Progress { get; set; }

    /// <summary>What the call's descriptor stood for when it began to wait.</summary>
    public OpenFile? File { get; set; }

    /// <summary>How long to sleep at most, or null for no limit.</summary>
    public TimeSpan? NextSleep
    {
        get
        {
            TimeSpan? left = _limit is { } limit ? limit - Stopwatch.GetElapsedTime(_startedAt) : null;
            TimeSpan? shortest = Shorter(left, _recheck);
            return shortest < TimeSpan.Zero ? TimeSpan.Zero : shortest;
        }
    }

    public abstract void Wake();

    /// <summary>Whether the call has waited that long, counted from when this was first asked.</summary>
    public bool HasWaited(TimeSpan limit)
    {
        if (_limit is null)
        {
            _startedAt = Stopwatch.GetTimestamp();
        }

        _limit = limit;
        return Stopwatch.GetElapsedTime(_startedAt) >= limit;
    }

    /// <summary>For what gives no notice.</summary>
    public void RecheckAfter(TimeSpan? interval) => _recheck = Shorter(_recheck, interval);

    public void Watch(OpenFile file)
    {
        RecheckAfter(file.RecheckAfter);
        if (file.Watchers is { } watchers)
        {
            Watch(watchers);
        }
    }

    public void Watch(Watchers watchers)
    {
        if (!_isArmed)
        {
            _watched.EnsureCapacity(_watched.Count + 1);
            account.Charge(_watched.Count == 0 ? 0 : CostOfWatching);
            _watched.Add(watchers);
            watchers.Add(this);
        }
    }

    /// <summary>Returns true if the watch has only just begun, so that the call must be tried once more before any sleep.</summary>
    public bool TryArm()
    {
        bool wasArmed = _isArmed;
        _isArmed = true;
        return !wasArmed;
    }

    public void Disarm()
    {
        foreach (Watchers watchers in _watched)
        {
            watchers.Remove(this);
        }

        account.Refund(Math.Max(_watched.Count - 1, 0) * CostOfWatching);
        _watched.Clear();
        _isArmed = false;
        _recheck = null;
    }

    /// <summary>Leaves it fit for another call.</summary>
    public void Finish()
    {
        Disarm();
        _limit = null;
        Progress = 0;
        File = null;
    }

    private static TimeSpan? Shorter(TimeSpan? first, TimeSpan? second) => first is null || second < first ? second : first;
}
