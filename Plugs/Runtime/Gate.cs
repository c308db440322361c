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
    public static bool Wait(ref int word, int expected, long deadline = Limits.Never) =>
        Call(NucleusCall.Wait, (long)Unsafe.AsPointer(ref word), expected, deadline) != (long)NucleusError.TimedOut;

    public static void Wake(ref int word, int count) => Call(NucleusCall.Wake, (long)Unsafe.AsPointer(ref word), count);
}
