using System.Runtime.InteropServices;
using IL2CPU.API.Attribs;

namespace CosmosKernel.Bcl.Threading;

/// <summary>Every managed wait ends up here. One for a lock lends the waiter's priority to the lock's holder.</summary>
[Plug("System.Threading.LowLevelMonitor, System.Private.CoreLib")]
internal static unsafe partial class LowLevelMonitorPlug
{
    private const string Native = "_nativeMonitor";

    public static void WaitCore(void* self, [FieldAccess(Name = Native)] nint monitor) => Wait(monitor, Timeout.Infinite);

    public static bool WaitCore(void* self, int milliseconds, [FieldAccess(Name = Native)] nint monitor) =>
        Wait(monitor, milliseconds) != 0;

    private static int Wait(nint monitor, int milliseconds) =>
        ThreadBlockingInfoPlug.Holder is int holder ? WaitForLock(monitor, milliseconds, holder) : TimedWait(monitor, milliseconds);

    [LibraryImport("*", EntryPoint = "SystemNative_LowLevelMonitor_TimedWait")]
    private static partial int TimedWait(nint monitor, int milliseconds);

    [LibraryImport("*", EntryPoint = "wait_for_managed_lock")]
    private static partial int WaitForLock(nint monitor, int milliseconds, int holder);
}
