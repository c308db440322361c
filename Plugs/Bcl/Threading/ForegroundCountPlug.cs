using System.Runtime.CompilerServices;
using IL2CPU.API.Attribs;

namespace CosmosKernel.Bcl.Threading;

/// <summary>
/// Counts a new thread among those that keep the process alive before <see cref="Thread.Start()"/> can return. The class library
/// counts it just after, so a <c>Main</c> that ends in that moment takes the thread with it.
/// </summary>
[Plug(typeof(Thread))]
internal static class ForegroundCountPlug
{
    public static int ClearThreadStateBit(Thread thread, ThreadState bit, [FieldAccess(Name = "_threadState")] ref int state)
    {
        if (bit != ThreadState.Unstarted)
        {
            return Interlocked.And(ref state, ~(int)bit);
        }

        IncrementRunningForeground(null);
        int before = Interlocked.And(ref state, ~(int)bit);
        if ((before & (int)ThreadState.Background) != 0)
        {
            DecrementRunningForeground(null);
        }

        // The caller counts no background thread, and so does not count this one again.
        return before | (int)ThreadState.Background;
    }

    [UnsafeAccessor(UnsafeAccessorKind.StaticMethod)]
    private static extern void IncrementRunningForeground(Thread? type);

    [UnsafeAccessor(UnsafeAccessorKind.StaticMethod)]
    private static extern void DecrementRunningForeground(Thread? type);
}
