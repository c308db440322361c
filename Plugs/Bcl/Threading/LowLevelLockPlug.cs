using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CosmosKernel.Abi;
using IL2CPU.API.Attribs;

namespace CosmosKernel.Bcl.Threading;

/// <summary>
/// Every event, wait and timer passes through such a lock, which names no holder. So holding it is one of the <see cref="UrgentSections"/>.
/// </summary>
[Plug(Target)]
internal static partial class LowLevelLockPlug
{
    private const string Target = "System.Threading.LowLevelLock, System.Private.CoreLib";

    public static bool TryAcquire(object self, [FieldAccess(Name = "_state")] int state)
    {
        BeginUrgent();
        if (TryAcquireFrom(self, state))
        {
            return true;
        }

        EndUrgent();
        return false;
    }

    public static void Acquire(object self, [FieldAccess(Name = "_state")] int state)
    {
        BeginUrgent();
        if (!TryAcquireFrom(self, state))
        {
            WaitAndAcquire(self);
        }
    }

    /// <summary>The state's lowest bit is the lock, and the others count its waiters.</summary>
    public static void Release(object self, [FieldAccess(Name = "_state")] ref int state)
    {
        bool hasWaiters = Interlocked.Decrement(ref state) != 0;
        if (hasWaiters)
        {
            SignalWaiter(self);
        }

        EndUrgent();
    }

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "TryAcquire_NoFastPath")]
    private static extern bool TryAcquireFrom([UnsafeAccessorType(Target)] object self, int state);

    [UnsafeAccessor(UnsafeAccessorKind.Method)]
    private static extern void WaitAndAcquire([UnsafeAccessorType(Target)] object self);

    [UnsafeAccessor(UnsafeAccessorKind.Method)]
    private static extern void SignalWaiter([UnsafeAccessorType(Target)] object self);

    [LibraryImport("*", EntryPoint = "urgent_begin")]
    [SuppressGCTransition]
    private static partial void BeginUrgent();

    [LibraryImport("*", EntryPoint = "urgent_end")]
    [SuppressGCTransition]
    private static partial void EndUrgent();
}
