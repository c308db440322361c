using CosmosKernel.Nucleus.Memory;
using CosmosKernel.Nucleus.Threads;

namespace CosmosKernel.Nucleus.Programs;

/// <summary>
/// Copies to and from a ring-3 process, at level ½. It looks each page up and goes through the direct map, so it reaches only
/// what the process itself could, never faults, and leaves SMAP on throughout.
/// </summary>
internal static unsafe class UserMemory
{
    public static bool TryRead(Process* process, ulong address, Span<byte> destination)
    {
        fixed (byte* local = destination)
        {
            return TryCopy(process, address, local, (ulong)destination.Length, PageFlags.Present);
        }
    }

    public static bool TryWrite(Process* process, ulong address, ReadOnlySpan<byte> source)
    {
        fixed (byte* local = source)
        {
            return TryCopy(process, address, local, (ulong)source.Length, PageFlags.Present | PageFlags.Writable);
        }
    }

    private static bool TryCopy(Process* process, ulong address, byte* local, ulong length, PageFlags needed)
    {
        if (length != 0 && !ProgramLayout.Contains(address, length))
        {
            return false;
        }

        for (ulong part; length != 0; address += part, local += part, length -= part)
        {
            ulong entry = process->Space.Tables.Lookup(address);
            if (entry == 0 && Instructions.CurrentThread() is var thread && thread->Process == process && thread->Stack.Holds(address) && process->Space.TryGrowStack(address))
            {
                entry = process->Space.Tables.Lookup(address);
            }

            if (((PageFlags)entry & needed) != needed)
            {
                return false;
            }

            byte* remote = DirectMap.At(entry & PageTables.FrameMask) + (address % Limits.PageSize);
            part = Math.Min(length, Limits.PageSize - (address % Limits.PageSize));
            bool writes = (needed & PageFlags.Writable) != 0;
            NativeBytes.Move(writes ? remote : local, writes ? local : remote, part);
        }

        return true;
    }
}
