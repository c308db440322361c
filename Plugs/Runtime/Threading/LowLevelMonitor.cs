using CosmosKernel.Runtime.Memory;
using CosmosKernel.Runtime.Program;

namespace CosmosKernel.Runtime.Threading;

/// <summary>The lock and condition that every managed wait comes down to.</summary>
internal unsafe struct LowLevelMonitor
{
    private WordLock _lock;
    private Condition _condition;

    [RuntimeExport("plug_SystemNative_LowLevelMonitor_Create")]
    public static void* Create() => Malloc.AllocateZeroed(1, (ulong)sizeof(LowLevelMonitor));

    [RuntimeExport("plug_SystemNative_LowLevelMonitor_Destroy")]
    public static void Destroy(LowLevelMonitor* monitor) => Malloc.Free(monitor);

    [RuntimeExport("plug_SystemNative_LowLevelMonitor_Acquire")]
    public static void Acquire(LowLevelMonitor* monitor) => monitor->_lock.Acquire();

    [RuntimeExport("plug_SystemNative_LowLevelMonitor_Release")]
    public static void Release(LowLevelMonitor* monitor) => monitor->_lock.Release();

    [RuntimeExport("plug_SystemNative_LowLevelMonitor_Wait")]
    public static void Wait(LowLevelMonitor* monitor) => monitor->_condition.Wait(ref monitor->_lock, Limits.Never);

    [RuntimeExport("plug_SystemNative_LowLevelMonitor_TimedWait")]
    public static int TimedWait(LowLevelMonitor* monitor, int milliseconds) =>
        monitor->_condition.Wait(ref monitor->_lock, DeadlineAfter(milliseconds)) ? 1 : 0;

    /// <summary>
    /// For the IL plugs: a timed wait by a thread that wants a managed lock. It may end early, as any wait on a condition.
    /// </summary>
    [RuntimeExport("plug_wait_for_managed_lock")]
    public static int WaitForLock(LowLevelMonitor* monitor, int milliseconds, int managedHolder)
    {
        if (!Identity.IsKernel)
        {
            return TimedWait(monitor, milliseconds);
        }

        // A lock wakes one waiter and no other until that one has run, so a driver may be waiting behind this thread.
        Glue.BeginUrgent();
        bool signalled = monitor->_condition.Wait(ref monitor->_lock, DeadlineAfter(milliseconds), ManagedIds.Find(managedHolder));
        Glue.EndUrgent();
        return signalled ? 1 : 0;
    }

    [RuntimeExport("plug_SystemNative_LowLevelMonitor_Signal_Release")]
    public static void SignalAndRelease(LowLevelMonitor* monitor) => monitor->_condition.SignalAndRelease(ref monitor->_lock);

    private static long DeadlineAfter(int milliseconds) =>
        milliseconds < 0 ? Limits.Never : Gate.Now + (milliseconds * Limits.NanosecondsPerMillisecond);
}
