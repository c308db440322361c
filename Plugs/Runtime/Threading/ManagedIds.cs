using CosmosKernel.Runtime.Memory;
using CosmosKernel.Runtime.Program;

namespace CosmosKernel.Runtime.Threading;

/// <summary>
/// The nucleus's id for each managed thread id, by which a lock names its holder. Those are small, since they are reused.
/// </summary>
internal static unsafe class ManagedIds
{
    private const int Unknown = 0;

    private static WordLock s_lock;
    private static int* s_ids;
    private static int s_capacity;

    /// <summary>For the IL plugs. A thread that finds no room here only goes without loans of priority.</summary>
    [RuntimeExport("plug_register_managed_id")]
    public static void Register(int managedId)
    {
        if (!Identity.IsKernel)
        {
            return;
        }

        s_lock.Acquire();
        if (managedId < s_capacity || TryGrow(2 * managedId))
        {
            s_ids[managedId] = Glue.CurrentThread()->Id;
        }

        s_lock.Release();
    }

    /// <summary>Returns 0 for an id that no thread has had.</summary>
    public static int Find(int managedId)
    {
        s_lock.Acquire();
        int id = managedId < s_capacity ? s_ids[managedId] : Unknown;
        s_lock.Release();
        return id;
    }

    private static bool TryGrow(int capacity)
    {
        var ids = (int*)Malloc.AllocateZeroed((ulong)capacity, sizeof(int));
        if (ids == null)
        {
            return false;
        }

        NativeBytes.Move(ids, s_ids, (ulong)s_capacity * sizeof(int));
        Malloc.Free(s_ids);
        s_ids = ids;
        s_capacity = capacity;
        return true;
    }
}
