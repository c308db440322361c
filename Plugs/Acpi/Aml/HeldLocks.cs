using CosmosKernel.Acpi.Objects;

namespace CosmosKernel.Acpi.Aml;

/// <summary>An evaluation's mutexes and its waits. While it waits, other threads may run AML.</summary>
internal sealed class HeldLocks(Evaluation evaluation)
{
    private readonly List<AmlMutex> _held = [];

    // Those of them that have set the level, the latest last, each with the level before it.
    private readonly List<(AmlMutex Mutex, int OuterLevel)> _acquired = [];

    /// <summary>Nothing of a lower level may be acquired, which rules out deadlock (ACPI 6.5, section 19.6.89).</summary>
    public int SyncLevel { get; set; }

    private AcpiNamespace Namespace => evaluation.Namespace;

    /// <summary>Acquires a mutex in the order of levels. False means that the timeout passed.</summary>
    public bool Acquire(AmlMutex mutex, TimeSpan? timeout)
    {
        if (mutex.SyncLevel < SyncLevel)
        {
            throw new AcpiException(
                AmlError.MutexOrder, $"a mutex or serialized method of level {mutex.SyncLevel} is acquired at level {SyncLevel}");
        }

        if (!Take(mutex, timeout))
        {
            return false;
        }

        if (mutex.Depth == 1)
        {
            _acquired.Add((mutex, SyncLevel));
            SyncLevel = mutex.SyncLevel;
        }

        return true;
    }

    public void Release(AmlMutex mutex)
    {
        if (mutex.Owner != evaluation)
        {
            throw new AcpiException(AmlError.MutexNotHeld, "a mutex is released that is not held");
        }

        if (mutex.SyncLevel != SyncLevel)
        {
            throw new AcpiException(AmlError.MutexOrder, $"a mutex of level {mutex.SyncLevel} is released at level {SyncLevel}");
        }

        if (mutex.Depth == 1 && _acquired is [.., var latest])
        {
            SyncLevel = latest.OuterLevel;
        }

        Drop(mutex);
    }

    /// <summary>Takes a mutex whatever its level.</summary>
    public bool Take(AmlMutex mutex, TimeSpan? timeout)
    {
        if (mutex.Owner != evaluation)
        {
            if (!Wait(timeout, () => mutex.Owner is null && TryExcludeFirmware(mutex)))
            {
                return false;
            }

            mutex.Owner = evaluation;
            _held.Add(mutex);
        }

        mutex.Depth++;
        return true;
    }

    public void Drop(AmlMutex mutex)
    {
        if (mutex.Owner == evaluation && --mutex.Depth == 0)
        {
            mutex.Owner = null;
            _held.Remove(mutex);
            ForgetLevel(mutex);
            if (mutex == Namespace.GlobalLock)
            {
                Namespace.FirmwareLock?.Release();
            }
        }
    }

    /// <summary>Frees what a method left held, as it does when it fails.</summary>
    public void DropAll()
    {
        while (_held is [.., AmlMutex last])
        {
            last.Depth = 1;
            Drop(last);
        }

        SyncLevel = 0;
    }

    /// <summary>Polls, which also serves for the firmware's side of the global lock. Contention is rare.</summary>
    public bool Wait(TimeSpan? timeout, Func<bool> tryTake)
    {
        TimeSpan? deadline = null;
        while (!tryTake())
        {
            TimeSpan now = Namespace.Host.Now;
            deadline ??= now + timeout;
            if (now >= deadline)
            {
                return false;
            }

            Sleep(TimeSpan.FromMilliseconds(1));
        }

        return true;
    }

    public void Sleep(TimeSpan time)
    {
        Namespace.SleepUnlocked(time);
        evaluation.CheckTime();
    }

    /// <summary>Mutexes of one level may go in any order, so the next one inherits the level to return to.</summary>
    private void ForgetLevel(AmlMutex mutex)
    {
        int index = _acquired.Count - 1;
        while (index >= 0 && _acquired[index].Mutex != mutex)
        {
            index--;
        }

        if (index < 0)
        {
            return;
        }

        if (index < _acquired.Count - 1)
        {
            _acquired[index + 1] = _acquired[index + 1] with { OuterLevel = _acquired[index].OuterLevel };
        }

        _acquired.RemoveAt(index);
    }

    private bool TryExcludeFirmware(AmlMutex mutex) => mutex != Namespace.GlobalLock || Namespace.FirmwareLock?.TryAcquire() != false;
}
