using System.Runtime.CompilerServices;

namespace CosmosKernel.Runtime;

/// <summary>The runtime's only way to the machine: a direct call in the kernel, and a system call in ring 3.</summary>
internal static unsafe class Gate
{
    public static long Now => Call(NucleusCall.ReadClock);

    public static ProgramStatus Status
    {
        get
        {
            ProgramStatus status;
            Call(NucleusCall.ReadProgramStatus, (long)&status);
            return status;
        }
    }

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "nucleus_call")]
    public static extern long Call(NucleusCall call, long first = 0, long second = 0, long third = 0, long fourth = 0, long fifth = 0);

    /// <summary>Blocks while the word has the expected value, and returns false if the deadline ended the wait.</summary>
    /// <param name="word">The word to wait on.</param>
    /// <param name="expected">The value that means "go on waiting".</param>
    /// <param name="deadline">A time on the monotonic clock.</param>
    /// <param name="holder">In the kernel, the id of a thread that gets the caller's priority meanwhile.</param>
    public static bool Wait(ref int word, int expected, long deadline = Limits.Never, int? holder = null)
    {
        NucleusCall call = holder.HasValue ? NucleusCall.WaitForHolder : NucleusCall.Wait;
        long result = Call(call, (long)Unsafe.AsPointer(ref word), expected, deadline, holder.GetValueOrDefault());
        return result != (long)NucleusError.TimedOut;
    }

    /// <summary>
    /// After a refusal of memory: whether the kernel has collected its garbage, so that another try may succeed. The caller must have come
    /// by a P/Invoke, or the collection would wait for it. A program needs no such call, as the nucleus makes it before it refuses.
    /// </summary>
    public static bool TryReclaim() => Call(NucleusCall.ReclaimMemory) > 0;

    public static void Wake(ref int word, int count) => Call(NucleusCall.Wake, (long)Unsafe.AsPointer(ref word), count);
}
