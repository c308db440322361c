namespace CosmosKernel.Nucleus.Time;

/// <summary>One time-out on a <see cref="TimerWheel"/>. Valid when zeroed; it must stay where it is while it is pending.</summary>
internal unsafe struct Bell
{
    /// <summary>Whatever the bell wakes. The wheel never reads it.</summary>
    public void* Owner;

    /// <summary>When the bell rings, in nanoseconds since boot. Only <see cref="TimerWheel.Job"/> may set it.</summary>
    public long Deadline;

    // The wheel's own: the circular list of the slot that holds the bell.
    public Bell* Next;
    public Bell* Previous;
    public int Slot;

    public readonly bool IsPending => Next != null;
}
