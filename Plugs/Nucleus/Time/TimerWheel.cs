using System.Numerics;
using System.Runtime.CompilerServices;

namespace CosmosKernel.Nucleus.Time;

/// <summary>
/// The pending bells, as a hierarchical timer wheel. Times are nanoseconds since boot, and are never rounded.
/// Valid when zeroed. The caller serialises all calls.
/// </summary>
/// <remarks>
/// A time is read as digits of six bits. A bell's level is the highest digit in which its deadline differs from the cursor,
/// and that digit is its slot, so the first occupied slot of the lowest occupied level holds the earliest bell.
/// Each slot remembers its earliest deadline, and is spread over the levels below only when that time has come. Hence a sleep
/// of any length costs one wake-up, and a bell moves at most once for each level. A cancelled bell may leave its deadline
/// behind as the slot's earliest, which costs one check that spreads the slot and rings nothing.
/// </remarks>
internal unsafe struct TimerWheel
{
    private const int DigitBits = 6;
    private const int SlotsPerLevel = 1 << DigitBits;
    private const int TimeBits = 63;
    private const int Levels = (TimeBits + DigitBits - 1) / DigitBits;

    private SlotArray _slots;
    private LevelBitmaps _occupiedSlots;
    private uint _occupiedLevels;

    // Never ahead of a time given to Check. A bell whose deadline lies before it is filed under the cursor itself.
    private long _cursor;

    /// <summary>How many bells wait to ring.</summary>
    public int Pending { readonly get; private set; }

    /// <summary>
    /// When <see cref="Check"/> should next be called: <see cref="long.MaxValue"/> with no bell pending, otherwise
    /// no later than the earliest deadline or, if that had passed already, than the latest check.
    /// </summary>
    public readonly long NextCheck => Pending == 0 ? long.MaxValue : _slots[FirstOccupiedSlot].Earliest;

    private readonly int FirstOccupiedSlot
    {
        get
        {
            int level = BitOperations.TrailingZeroCount(_occupiedLevels);
            return (level * SlotsPerLevel) + BitOperations.TrailingZeroCount(_occupiedSlots[level]);
        }
    }

    /// <summary>Arms a bell, or moves a pending one to a new deadline.</summary>
    public void Job(Bell* bell, long deadline)
    {
        Cancel(bell);
        bell->Deadline = deadline;
        Link(bell);
        Pending++;
    }

    /// <summary>Disarms a bell, and says whether it was pending.</summary>
    public bool Cancel(Bell* bell)
    {
        if (!bell->IsPending)
        {
            return false;
        }

        Unlink(bell);
        Pending--;
        return true;
    }

    /// <summary>Removes and returns the earliest bell that is due, or null. Equal deadlines ring in the order of their jobs.</summary>
    public Bell* Check(long now)
    {
        while (Pending != 0)
        {
            int index = FirstOccupiedSlot;
            if (_slots[index].Earliest > now)
            {
                break;
            }

            if (index < SlotsPerLevel)
            {
                Bell* due = _slots[index].First;
                Cancel(due);
                return due;
            }

            Spread(index);
        }

        return null;
    }

    /// <summary>The time until a bell rings: zero if it is due or not pending.</summary>
    [System.Diagnostics.CodeAnalysis.SuppressMessage("Performance", "CA1822", Justification = "Callers ask the wheel, however it keeps time.")]
    public readonly long Residual(Bell* bell, long now) => bell->IsPending && bell->Deadline > now ? bell->Deadline - now : 0;

    /// <summary>Copies as many pending bells as fit, in no promised order, and returns their number.</summary>
    public readonly int CopyTo(Span<Bell> destination)
    {
        int copied = 0;
        for (int index = 0; index < Levels * SlotsPerLevel; index++)
        {
            Bell* first = _slots[index].First;
            for (Bell* bell = first; bell != null && copied < destination.Length; bell = bell->Next == first ? null : bell->Next)
            {
                destination[copied++] = *bell;
            }
        }

        return copied;
    }

    private readonly long FilingTime(Bell* bell) => Math.Max(bell->Deadline, _cursor);

    private void Link(Bell* bell)
    {
        long time = FilingTime(bell);
        int level = BitOperations.Log2((ulong)(time ^ _cursor)) / DigitBits;
        int digit = (int)(time >> (level * DigitBits)) & (SlotsPerLevel - 1);
        bell->Slot = (level * SlotsPerLevel) + digit;

        ref Slot slot = ref _slots[bell->Slot];
        if (slot.First == null)
        {
            slot.First = bell->Next = bell->Previous = bell;
            slot.Earliest = time;
            _occupiedSlots[level] |= 1UL << digit;
            _occupiedLevels |= 1U << level;
            return;
        }

        bell->Next = slot.First;
        bell->Previous = slot.First->Previous;
        bell->Previous->Next = bell;
        slot.First->Previous = bell;
        slot.Earliest = Math.Min(slot.Earliest, time);
    }

    private void Unlink(Bell* bell)
    {
        Bell* next = bell->Next;
        Bell* previous = bell->Previous;
        bell->Next = bell->Previous = null;
        if (next == bell)
        {
            Vacate(bell->Slot);
            return;
        }

        next->Previous = previous;
        previous->Next = next;
        ref Slot slot = ref _slots[bell->Slot];
        if (slot.First == bell)
        {
            slot.First = next;
        }

        if (next == previous)
        {
            slot.Earliest = FilingTime(next);
        }
    }

    private void Vacate(int index)
    {
        _slots[index].First = null;
        int level = index >> DigitBits;
        _occupiedSlots[level] &= ~(1UL << (index & (SlotsPerLevel - 1)));
        if (_occupiedSlots[level] == 0)
        {
            _occupiedLevels &= ~(1U << level);
        }
    }

    // The levels below the first occupied slot are empty, so moving the cursor into it leaves every other bell rightly filed.
    private void Spread(int index)
    {
        Bell* bell = _slots[index].First;
        _cursor = _slots[index].Earliest;
        Vacate(index);
        bell->Previous->Next = null;
        while (bell != null)
        {
            Bell* next = bell->Next;
            Link(bell);
            bell = next;
        }
    }

    private struct Slot
    {
        public Bell* First;
        public long Earliest;
    }

    [InlineArray(Levels * SlotsPerLevel)]
    private struct SlotArray
    {
        private Slot _element;
    }

    [InlineArray(Levels)]
    private struct LevelBitmaps
    {
        private ulong _element;
    }
}
