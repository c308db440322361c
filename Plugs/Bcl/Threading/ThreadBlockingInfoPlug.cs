using System.Runtime.CompilerServices;
using IL2CPU.API.Attribs;

namespace CosmosKernel.Bcl.Threading;

/// <summary>The class library notes for debuggers which <see cref="Lock"/> a thread waits for. Here that goes to the scheduler.</summary>
/// <remarks>A contended <see cref="Monitor"/> is such a lock too.</remarks>
[Plug("System.Threading.ThreadBlockingInfo, System.Private.CoreLib")]
internal static unsafe class ThreadBlockingInfoPlug
{
    // ThreadBlockingInfo.ObjectKind.Lock.
    private const int LockKind = 2;

    // The address of the waiter's own variable, which the collector keeps up to date.
    [ThreadStatic]
    private static void* s_awaitedLock;

    /// <summary>The managed id of the thread that holds up the caller: 0 if the lock is free just now, and null if it wants none.</summary>
    internal static int? Holder => s_awaitedLock == null ? null : (int)OwnerOf(Unsafe.AsRef<Lock>(s_awaitedLock));

    public static void Push(void* info, void* variable, int kind, int milliseconds) => s_awaitedLock = kind == LockKind ? variable : null;

    public static void Pop(void* info) => s_awaitedLock = null;

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_owningThreadId")]
    private static extern ref uint OwnerOf(Lock awaited);
}
