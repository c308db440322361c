using System.Runtime;
using System.Runtime.CompilerServices;
using CosmosKernel.Nucleus.Memory;
using CosmosKernel.Nucleus.Threads;

namespace CosmosKernel.Nucleus.Programs;

/// <summary>
/// Copies to and from a ring-3 process. It looks each page up and goes through the direct map, so it reaches only what the process
/// itself could, never faults, and leaves SMAP on throughout.
/// </summary>
internal static unsafe class UserMemory
{
    /// <summary>Level ½.</summary>
    public static bool TryRead(Process* process, ulong address, Span<byte> destination)
    {
        fixed (byte* local = destination)
        {
            return TryCopy(process, address, local, (ulong)destination.Length, writes: false);
        }
    }

    /// <summary>Level ½.</summary>
    public static bool TryWrite(Process* process, ulong address, ReadOnlySpan<byte> source)
    {
        fixed (byte* local = source)
        {
            return TryCopy(process, address, local, (ulong)source.Length, writes: true);
        }
    }

    /// <summary>
    /// With interrupts off, on a CPU that has the process's address space loaded. No page of that is reused until this CPU has taken an
    /// interrupt, so this needs no Guard. The length is a page at most.
    /// </summary>
    public static bool TryCopyLoaded(Process* process, ulong address, byte* local, ulong length, bool writes)
    {
        if (!ProgramLayout.Contains(address, length))
        {
            return false;
        }

        for (ulong part; length != 0; address += part, local += part, length -= part)
        {
            part = PartInPage(address, length);
            if (!TryCopyInPage(process, address, local, part, writes))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Level 0, for a kernel thread. Returns 0 or an error.</summary>
    public static long CopyForKernel(long id, ulong address, byte* local, ulong length, bool writes)
    {
        if (length != 0 && !ProgramLayout.Contains(address, length))
        {
            return (long)NucleusError.InvalidArgument;
        }

        Process* served = Instructions.CurrentThread()->Service.CallerProcess;
        for (ulong part; length != 0; address += part, local += part, length -= part)
        {
            part = PartInPage(address, length);
            Cpu* cpu = Handover.StayOnCpu();
            bool isLoaded = served != null && cpu->Space == &served->Space && served->Id == id && served->State == ProcessState.Alive;
            bool isCopied = isLoaded && TryCopyLoaded(served, address, local, part, writes);
            Instructions.EnableInterrupts();
            if (!isCopied && CopyUnderGuard(id, address, local, part, writes) is < 0 and long error)
            {
                return error;
            }
        }

        return 0;
    }

    private static long CopyUnderGuard(long id, ulong address, byte* local, ulong length, bool writes)
    {
        using var key = Guard.Enter();
        if (!key.State.Processes.TryFindAlive(id, out Process* process))
        {
            return (long)NucleusError.NotFound;
        }

        return TryCopyInPage(process, address, local, length, writes) ? 0 : (long)NucleusError.InvalidArgument;
    }

    private static bool TryCopy(Process* process, ulong address, byte* local, ulong length, bool writes)
    {
        if (length != 0 && !ProgramLayout.Contains(address, length))
        {
            return false;
        }

        for (ulong part; length != 0; address += part, local += part, length -= part)
        {
            part = PartInPage(address, length);
            bool isCopied = TryCopyInPage(process, address, local, part, writes)
                || (TryGrowOwnStack(process, address) && TryCopyInPage(process, address, local, part, writes));
            if (!isCopied)
            {
                return false;
            }
        }

        return true;
    }

    private static bool TryGrowOwnStack(Process* process, ulong address)
    {
        NucleusThread* thread = Instructions.CurrentThread();
        return thread->Process == process && thread->Stack.Holds(address) && process->Space.TryGrowStack(address);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong PartInPage(ulong address, ulong length) => Math.Min(length, Limits.PageSize - (address % Limits.PageSize));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryCopyInPage(Process* process, ulong address, byte* local, ulong length, bool writes)
    {
        PageFlags needed = writes ? PageFlags.Present | PageFlags.Writable : PageFlags.Present;
        ulong entry = process->Space.Tables.Lookup(address);
        if (((PageFlags)entry & needed) != needed)
        {
            return false;
        }

        byte* remote = DirectMap.At(entry & PageTables.FrameMask) + (address % Limits.PageSize);
        CopyAcross(writes ? remote : local, writes ? local : remote, length);
        return true;
    }

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "copy_across")]
    private static extern void CopyAcross(void* target, void* source, ulong length);
}
