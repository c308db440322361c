using System.Runtime.CompilerServices;
using CosmosKernel.Abi;
using CosmosKernel.Core;

namespace CosmosKernel.Processes;

/// <summary>The ring-3 processes that have not ended. Every system call looks here, so that takes no lock.</summary>
internal static unsafe class ProcessList
{
    // A process is in the first place that was free, counting from its id. Twice the processes, as some may be waiting to be finished.
    private const int Places = 2 * ProgramLayout.MaxProcesses;

    private static readonly UserProcess?[] Listed = new UserProcess?[Places];

    public static UserProcess[] All => [.. Listed.OfType<UserProcess>()];

    /// <summary>Has the nucleus make a process, and lists the managed half that is made for its id.</summary>
    public static UserProcess Add(Func<int, UserProcess> create)
    {
        int id = (int)ProcessErrors.Check(NucleusGate.Call(ProcessCall.Create));
        try
        {
            UserProcess process = create(id);
            int place = id % Places;
            while (Interlocked.CompareExchange(ref Listed[place], process, null) is not null)
            {
                place = (place + 1) % Places;
            }

            return process;
        }
        catch (OutOfMemoryException)
        {
            NucleusGate.Call(ProcessCall.Kill, id);
            throw;
        }
    }

    public static UserProcess? Find(long id) => Find(id, out _);

    public static ServedProcess? FindAny(long id) => id == KernelProcess.KernelId ? KernelProcess.Instance : Find(id);

    /// <summary>The work of one thread, for good: gives back what each process had, once the nucleus has ended it.</summary>
    public static void FinishEnded()
    {
        while (true)
        {
            FinishNext();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static UserProcess? Find(long id, out int place)
    {
        for (uint step = 0; step < Places; step++)
        {
            place = (int)(((uint)id + step) % Places);
            if (Listed[place] is { } process && process.Id == id)
            {
                return process;
            }
        }

        place = -1;
        return null;
    }

    // A method of its own, so that no dead process stays on the stack while the thread waits.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void FinishNext()
    {
        EndReport report;
        int id = (int)NucleusGate.Call(ProcessCall.TakeEnded, (long)&report);
        try
        {
            if (Find(id, out int place) is { } process)
            {
                Listed[place] = null;
                process.Finish(&report);
            }
        }
        catch (OutOfMemoryException)
        {
            // Only the explanation is lost.
        }
    }
}
