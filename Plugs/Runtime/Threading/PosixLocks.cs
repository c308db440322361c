using System.Runtime.InteropServices;
using CosmosKernel.Runtime.Time;

namespace CosmosKernel.Runtime.Threading;

/// <summary>
/// POSIX mutexes, condition variables and read-write locks. Each fits in glibc's type, and is valid when zeroed as glibc's is.
/// Every mutex may be taken again by its owner, and readers exclude each other, both of which POSIX allows.
/// </summary>
internal static unsafe class PosixLocks
{
    [RuntimeExport("plug_pthread_mutex_init")]
    public static int InitializeMutex(PosixMutex* mutex)
    {
        *mutex = default;
        return 0;
    }

    [RuntimeExport("plug_pthread_mutex_lock")]
    public static int Lock(PosixMutex* mutex)
    {
        int self = Glue.CurrentThread()->Id;
        if (mutex->Owner != self)
        {
            mutex->Lock.Acquire();
            mutex->Owner = self;
        }

        mutex->Depth++;
        return 0;
    }

    [RuntimeExport("plug_pthread_mutex_unlock")]
    public static int Unlock(PosixMutex* mutex)
    {
        if (--mutex->Depth == 0)
        {
            mutex->Owner = 0;
            mutex->Lock.Release();
        }

        return 0;
    }

    [RuntimeExport("plug_pthread_rwlock_rdlock")]
    public static int LockToRead(PosixMutex* mutex) => Lock(mutex);

    [RuntimeExport("plug_pthread_rwlock_wrlock")]
    public static int LockToWrite(PosixMutex* mutex) => Lock(mutex);

    [RuntimeExport("plug_pthread_rwlock_unlock")]
    public static int UnlockReadOrWrite(PosixMutex* mutex) => Unlock(mutex);

    [RuntimeExport("plug_pthread_cond_init")]
    public static int InitializeCondition(PosixCondition* condition, int* clock)
    {
        *condition = new PosixCondition { Clock = clock == null ? Clocks.RealTime : *clock };
        return 0;
    }

    [RuntimeExport("plug_pthread_cond_broadcast")]
    public static int Broadcast(PosixCondition* condition)
    {
        condition->Condition.SignalAll();
        return 0;
    }

    [RuntimeExport("plug_pthread_cond_wait")]
    public static int Wait(PosixCondition* condition, PosixMutex* mutex) => WaitUntil(condition, mutex, moment: null);

    [RuntimeExport("plug_pthread_cond_timedwait")]
    public static int WaitUntil(PosixCondition* condition, PosixMutex* mutex, TimeSpecification* moment)
    {
        (int owner, int depth) = (mutex->Owner, mutex->Depth);
        (mutex->Owner, mutex->Depth) = (0, 0);
        bool signalled = condition->Condition.Wait(ref mutex->Lock, moment == null ? Limits.Never : Clocks.ToDeadline(condition->Clock, moment));
        (mutex->Owner, mutex->Depth) = (owner, depth);
        return signalled ? 0 : Errno.TimedOut;
    }

    [RuntimeExport("plug_pthread_condattr_init")]
    public static int InitializeConditionAttributes(int* clock) => SetClock(clock, Clocks.RealTime);

    [RuntimeExport("plug_pthread_condattr_setclock")]
    public static int SetClock(int* attributes, int clock)
    {
        *attributes = clock;
        return 0;
    }

    // None of these objects holds a resource, and the one mutex attribute, recursion, is always on.
    [RuntimeExport("plug_pthread_mutex_destroy")]
    public static int DestroyMutex() => 0;

    [RuntimeExport("plug_pthread_cond_destroy")]
    public static int DestroyCondition() => 0;

    [RuntimeExport("plug_pthread_condattr_destroy")]
    public static int DestroyConditionAttributes() => 0;

    [RuntimeExport("plug_pthread_mutexattr_init")]
    public static int InitializeMutexAttributes() => 0;

    [RuntimeExport("plug_pthread_mutexattr_settype")]
    public static int SetMutexType() => 0;

    [RuntimeExport("plug_pthread_mutexattr_destroy")]
    public static int DestroyMutexAttributes() => 0;

    [StructLayout(LayoutKind.Sequential)]
    public struct PosixMutex
    {
        public WordLock Lock;
        public int Owner;
        public int Depth;
    }

    [StructLayout(LayoutKind.Sequential)]
    public struct PosixCondition
    {
        public Condition Condition;
        public int Clock;
    }
}
