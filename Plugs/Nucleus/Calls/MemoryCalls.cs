using CosmosKernel.Nucleus.Memory;

namespace CosmosKernel.Nucleus.Calls;

/// <summary>The calls that reserve, commit and protect memory. A range starts on a page, and its length is rounded up.</summary>
internal static unsafe class MemoryCalls
{
    // Zeroing more than this in one hold of the Guard would keep other CPUs waiting.
    private const ulong BytesPerHold = 16 * Limits.PageSize;

    private static AddressSpace* Space => &Instructions.CurrentThread()->Process->Space;

    public static long Reserve(ulong length)
    {
        length = Limits.RoundUpToPages(length);
        if (length == 0)
        {
            return (long)NucleusError.InvalidArgument;
        }

        using var key = Guard.Enter();
        return Space->Reserve(length) is not 0 and ulong start ? (long)start : (long)NucleusError.OutOfMemory;
    }

    public static long Release(ulong start, ulong length)
    {
        using var key = Guard.Enter();
        if (!IsReserved(start, ref length))
        {
            return (long)NucleusError.InvalidArgument;
        }

        Space->Release(start, length);
        return 0;
    }

    public static long Commit(ulong start, ulong length, ulong headroom)
    {
        for (ulong done = 0; done == 0 || done < length; done += BytesPerHold)
        {
            using var key = Guard.Enter();
            if (!IsReserved(start, ref length))
            {
                return (long)NucleusError.InvalidArgument;
            }

            // The whole is checked first so that a refusal takes nothing, and then each part, as others commit meanwhile.
            ulong part = Math.Min(BytesPerHold, length - done);
            if (!Space->CanBack(start + done, done == 0 ? length : part, done == 0 ? (long)(headroom / Limits.PageSize) : 0) || !Space->Populate(start + done, part))
            {
                return (long)NucleusError.OutOfMemory;
            }

            Space->Protect(start + done, part, MemoryAccess.ReadWrite);
        }

        return 0;
    }

    public static long Decommit(ulong start, ulong length)
    {
        using var key = Guard.Enter();
        if (!IsReserved(start, ref length))
        {
            return (long)NucleusError.InvalidArgument;
        }

        Space->Decommit(start, length);
        return 0;
    }

    public static long Protect(ulong start, ulong length, long access)
    {
        using var key = Guard.Enter();
        bool isInImage = Space->IsKernel && start % Limits.PageSize == 0 && LoadedImage.Contains(start) && length <= LoadedImage.End() - start;
        if ((ulong)access > (ulong)MemoryAccess.ReadExecute || !(isInImage || IsReserved(start, ref length)))
        {
            return (long)NucleusError.InvalidArgument;
        }

        Space->Protect(start, length, (MemoryAccess)access);
        return 0;
    }

    private static bool IsReserved(ulong start, ref ulong length)
    {
        length = Limits.RoundUpToPages(length);
        return start % Limits.PageSize == 0 && length != 0 && Space->Ranges.IsTaken(start, length);
    }
}
