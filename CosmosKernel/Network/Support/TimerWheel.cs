using System.Numerics;

namespace CosmosKernel.Network;

/// <summary>Something with deadlines. It may be called early, so it checks them, and asks again for the next one.</summary>
internal abstract class Timed
{
    internal Timed? NextInSlot;
    internal Timed? PreviousInSlot;
    internal long Due = Time.Never;
    internal int Slot;

    public abstract void OnTimer(long now);
}

/// <summary>
/// A hierarchical timer wheel. Each level takes six bits of the time, and an entry lies at the highest level in which its time differs
/// from the present. Postponing a deadline does not touch the wheel at all: its owner is called early and asks again.
/// </summary>
internal sealed class TimerWheel(INetworkHost host)
{
    private const int TickShift = 8;
    private const int LevelBits = 6;
    private const int SlotsInLevel = 1 << LevelBits;
    private const int Levels = 10;

    private readonly Timed?[] _slots = new Timed?[Levels * SlotsInLevel];
    private readonly long[] _firstTickInSlot = new long[Levels * SlotsInLevel];
    private readonly ulong[] _occupied = new ulong[Levels];
    private long _tick;
    private long _requestedTick = Time.Never;

    /// <summary>Has <paramref name="entry"/> called at <paramref name="due"/>, unless it will be called before that anyway.</summary>
    public void CallBy(Timed entry, long due)
    {
        if (due < entry.Due)
        {
            Schedule(entry, due);
        }
    }

    public void Cancel(Timed entry)
    {
        if (entry.Due == Time.Never)
        {
            return;
        }

        entry.NextInSlot?.PreviousInSlot = entry.PreviousInSlot;
        if (entry.PreviousInSlot is not null)
        {
            entry.PreviousInSlot.NextInSlot = entry.NextInSlot;
        }
        else
        {
            _slots[entry.Slot] = entry.NextInSlot;
            if (entry.NextInSlot is null)
            {
                _occupied[entry.Slot >> LevelBits] &= ~(1UL << entry.Slot);
            }
        }

        entry.NextInSlot = null;
        entry.PreviousInSlot = null;
        entry.Due = Time.Never;
    }

    public void Run(long now)
    {
        long lastTick = now >> TickShift;

        // No request is made until all have run.
        _requestedTick = 0;
        try
        {
            while (FindFirstSlot(out int slot, out long start) && start <= lastTick)
            {
                _tick = start;
                RunSlot(slot, now);
            }

            _tick = lastTick;
        }
        finally
        {
            _requestedTick = Time.Never;
            if (FindFirstSlot(out int slot, out _))
            {
                Request(_firstTickInSlot[slot]);
            }
        }
    }

    private static long TickOf(long time) => ((time - 1) >> TickShift) + 1;

    private void RunSlot(int slot, long now)
    {
        while (_slots[slot] is { } entry)
        {
            long due = entry.Due;
            if (TickOf(due) > _tick)
            {
                Schedule(entry, due);
                continue;
            }

            Cancel(entry);
            entry.OnTimer(now);
        }
    }

    private void Schedule(Timed entry, long due)
    {
        Cancel(entry);
        long tick = Math.Max(TickOf(due), _tick + 1);
        int level = BitOperations.Log2((ulong)(tick ^ _tick)) / LevelBits;
        int slot = level * SlotsInLevel + (int)((tick >> (level * LevelBits)) & (SlotsInLevel - 1));
        Timed? first = _slots[slot];
        first?.PreviousInSlot = entry;
        _firstTickInSlot[slot] = first is null ? tick : Math.Min(tick, _firstTickInSlot[slot]);
        _slots[slot] = entry;
        _occupied[level] |= 1UL << slot;
        entry.NextInSlot = first;
        entry.Slot = slot;
        entry.Due = due;
        Request(tick);
    }

    private void Request(long tick)
    {
        if (tick < _requestedTick)
        {
            _requestedTick = tick;
            host.WakeAt(tick << TickShift);
        }
    }

    private bool FindFirstSlot(out int slot, out long start)
    {
        for (int level = 0; level < Levels; level++)
        {
            if (_occupied[level] != 0)
            {
                int index = BitOperations.TrailingZeroCount(_occupied[level]);
                int shift = level * LevelBits;
                slot = level * SlotsInLevel + index;
                start = (((_tick >> shift) & -SlotsInLevel) + index) << shift;
                return true;
            }
        }

        slot = 0;
        start = 0;
        return false;
    }
}
