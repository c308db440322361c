using System.Runtime.CompilerServices;

namespace CosmosKernel.Nucleus.Interrupts;

/// <summary>
/// The drivers' own prologues, by the handles of <see cref="InterruptLines"/>. Level 1 cannot use the Guard, so they have a lock of
/// their own. A prologue runs with it held, and so never beside another, nor after it has been removed.
/// </summary>
internal static unsafe class DriverPrologues
{
    private static TicketLock<Entries> s_entries;

    // Spares the lock on a machine without any. It changes under the Guard.
    private static int s_count;

    /// <summary>Level 1.</summary>
    public static void Run(int line)
    {
        if (Volatile.Read(ref s_count) == 0)
        {
            return;
        }

        using var entries = s_entries.Lock();
        foreach (ref Entry entry in (Span<Entry>)entries.Value)
        {
            if (entry.Routine.Exists && entry.Line == line)
            {
                entry.WantsEpilogue |= entry.Routine.Prologue(entry.Routine.State);
            }
        }
    }

    /// <summary>Level ½. A routine that does not exist removes the one that did.</summary>
    public static void Set(int handle, int line, InterruptRoutine routine)
    {
        using var interrupts = InterruptsOff.Begin();
        using var entries = s_entries.Lock();
        ref Entry entry = ref entries.Value[handle];
        s_count += (routine.Exists ? 1 : 0) - (entry.Routine.Exists ? 1 : 0);
        entry = new Entry { Line = line, Routine = routine };
    }

    /// <summary>Level ½. Whether a prologue has asked for its epilogue since the last call.</summary>
    public static bool TakeRequest(int handle)
    {
        using var interrupts = InterruptsOff.Begin();
        using var entries = s_entries.Lock();
        bool isWanted = entries.Value[handle].WantsEpilogue;
        entries.Value[handle].WantsEpilogue = false;
        return isWanted;
    }

    /// <summary>Level ½, so that no epilogue runs either.</summary>
    public static void CopyState(ReadOnlySpan<byte> state, Span<byte> copy)
    {
        using var interrupts = InterruptsOff.Begin();
        using var entries = s_entries.Lock();
        state.CopyTo(copy);
    }

    private struct Entry
    {
        public InterruptRoutine Routine;
        public int Line;
        public bool WantsEpilogue;
    }

    [InlineArray(InterruptLines.MaxDrivers)]
    private struct Entries
    {
        private Entry _first;
    }
}
