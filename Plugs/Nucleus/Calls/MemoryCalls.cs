using CosmosKernel.Nucleus.Memory;
using CosmosKernel.Nucleus.Threads;

namespace CosmosKernel.Nucleus.Calls;

/// <summary>The calls that reserve, commit and protect memory. A range starts on a page, and its length is rounded up.</summary>
internal static unsafe class MemoryCalls
{
    // Zeroing more than this in one hold of the Guard would keep other CPUs waiting.
    private const ulong BytesPerHold = 16 * Limits.PageSize;

    public static long Reserve(ulong length, long processId)
    {
        length = Limits.RoundUpToPages(length);
        if (length == 0)
        {
            return (long)NucleusError.InvalidArgument;
        }

        using var key = Guard.Enter();
        return !ProcessCalls.TryFindTarget(processId, out Process* process) ? (long)NucleusError.InvalidArgument
            : process->Space.Reserve(length) is not 0 and ulong start ? (long)start : (long)NucleusError.OutOfMemory;
    }

    public static long Release(ulong start, ulong length, long processId)
    {
        using var key = Guard.Enter();
        if (!ProcessCalls.TryFindTarget(processId, out Process* process) || !IsReserved(process, start, ref length))
        {
            return (long)NucleusError.InvalidArgument;
        }

        process->Space.Release(start, length);
        return 0;
    }

    public static long Commit(ulong start, ulong length, ulong headroom, long processId)
    {
        for (ulong done = 0; done == 0 || done < length; done += BytesPerHold)
        {
            using var key = Guard.Enter();
            if (!ProcessCalls.TryFindTarget(processId, out Process* process) || !IsReserved(process, start, ref length))
            {
                return (long)NucleusError.InvalidArgument;
            }

            // The whole is checked first so that a refusal takes nothing, and then each part, as others commit meanwhile.
            ulong part = Math.Min(BytesPerHold, length - done);
            ref AddressSpace space = ref process->Space;
            long spareFrames = (long)(headroom / Limits.PageSize);
            bool fits = done == 0 ? space.CanBack(start, length, spareFrames) : space.CanBack(start + done, part, 0);
            if (!fits || !space.Populate(start + done, part) || !space.TryProtect(start + done, part, MemoryAccess.ReadWrite))
            {
                return (long)NucleusError.OutOfMemory;
            }
        }

        return 0;
    }

    public static long Decommit(ulong start, ulong length, long processId)
    {
        using var key = Guard.Enter();
        if (!ProcessCalls.TryFindTarget(processId, out Process* process) || !IsReserved(process, start, ref length))
        {
            return (long)NucleusError.InvalidArgument;
        }

        process->Space.Decommit(start, length);
        return 0;
    }

    public static long Protect(ulong start, ulong length, long access, long processId)
    {
        using var key = Guard.Enter();
        bool isInImage = start % Limits.PageSize == 0 && LoadedImage.Contains(start) && length <= LoadedImage.End() - start;
        if ((ulong)access > (ulong)MemoryAccess.ReadExecute || !ProcessCalls.TryFindTarget(processId, out Process* process)
            || !((isInImage && process->IsKernel) || IsReserved(process, start, ref length)))
        {
            return (long)NucleusError.InvalidArgument;
        }

        return process->Space.TryProtect(start, length, (MemoryAccess)access) ? 0 : (long)NucleusError.OutOfMemory;
    }

    public static bool TryReclaim()
    {
        using var key = Guard.Enter();
        return key.State.Shortages.TryReclaim();
    }

    public static long WaitForShortage()
    {
        using var key = Guard.Enter();
        key.State.Shortages.Wait();
        return 0;
    }

    private static bool IsReserved(Process* process, ulong start, ref ulong length)
    {
        length = Limits.RoundUpToPages(length);
        return start % Limits.PageSize == 0 && length != 0 && process->Space.Ranges.IsTaken(start, length);
    }
}
