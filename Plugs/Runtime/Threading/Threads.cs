using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CosmosKernel.Runtime.Memory;
using CosmosKernel.Runtime.Text;

namespace CosmosKernel.Runtime.Threading;

/// <summary>POSIX threads. A <c>pthread_t</c> is the nucleus's thread id, and every thread is detached.</summary>
internal static unsafe class Threads
{
    private const ulong DefaultStackSize = 2 * 1024 * 1024;
    private const int CreateDetached = 1;

    private static Destructors s_destructors;
    private static int s_keys;
    private static int s_count;

    /// <summary>Those that have been started here and have not ended.</summary>
    public static int Count => Volatile.Read(ref s_count);

    private static long Start(ulong function, ulong argument, ulong stackSize)
    {
        if (!Reserves.HasRoomForThread())
        {
            return (long)NucleusError.OutOfMemory;
        }

        var work = (Work*)Malloc.Allocate((ulong)sizeof(Work));
        if (work == null)
        {
            return (long)NucleusError.OutOfMemory;
        }

        *work = new Work { Function = function, Argument = argument };
        var description = new ThreadDescription
        {
            Entry = Glue.ThreadEntry(),
            Argument = (ulong)work,
            StackSize = stackSize == 0 ? DefaultStackSize : stackSize,
        };
        long id = Gate.Call(NucleusCall.StartThread, (long)&description);
        if (id < 0)
        {
            Malloc.Free(work);
            return id;
        }

        Interlocked.Increment(ref s_count);
        return id;
    }

    [RuntimeExport("runtime_thread")]
    public static void Run(Work* handedOver, ulong stackBottom, ulong stackSize)
    {
        byte* storage = stackalloc byte[ThreadBlock.StorageSize];
        ThreadBlock.Attach(storage, stackBottom, stackSize);
        Work work = *handedOver;
        Malloc.Free(handedOver);
        Glue.CallNative(work.Function, work.Argument);

        // This is how the .NET runtime learns that a thread has ended.
        for (int key = 0; key < ThreadBlock.MaxKeys; key++)
        {
            ulong value = Glue.CurrentThread()->KeyValues[key];
            if (value != 0 && s_destructors[key] != 0)
            {
                Glue.CallNative(s_destructors[key], value);
            }
        }

        Interlocked.Decrement(ref s_count);
        Gate.Call(NucleusCall.ExitThread);
    }

    [RuntimeExport("plug_pthread_create")]
    public static int Create(long* thread, Attributes* attributes, ulong function, ulong argument)
    {
        *thread = Start(function, argument, attributes == null ? 0 : attributes->StackSize);
        return *thread < 0 ? Errno.TryAgain : 0;
    }

    [RuntimeExport("plug_SystemNative_CreateThread")]
    public static int CreateManaged(ulong stackSize, ulong function, ulong argument)
    {
        long id = Start(function, argument, stackSize);
        if (id == (long)NucleusError.OutOfMemory && Gate.TryReclaim())
        {
            id = Start(function, argument, stackSize);
        }

        Glue.CurrentThread()->LastStarted = (int)Math.Max(id, 0);
        return id > 0 ? 1 : 0;
    }

    /// <summary>
    /// For the IL plug of <c>Thread.Priority</c>: the id of a thread that the caller has just started, once; otherwise 0.
    /// </summary>
    [RuntimeExport("plug_take_started_thread")]
    public static int TakeStartedThread() => Interlocked.Exchange(ref Glue.CurrentThread()->LastStarted, 0);

    [RuntimeExport("plug_pthread_self")]
    public static long Self() => Glue.CurrentThread()->Id;

    [RuntimeExport("plug_SystemNative_TryGetUInt32OSThreadId")]
    public static int ManagedSelf() => Glue.CurrentThread()->Id;

    [RuntimeExport("plug_pthread_setname_np")]
    public static int SetName(long thread, byte* name) =>
        Gate.Call(NucleusCall.SetThreadName, thread, (long)name, (long)CString.Length(name)) < 0 ? Errno.NoSuchThread : 0;

    [RuntimeExport("plug_sched_yield")]
    public static int Yield()
    {
        Gate.Call(NucleusCall.Yield);
        return 0;
    }

    [RuntimeExport("plug_pthread_key_create")]
    public static int CreateKey(int* key, ulong destructor)
    {
        *key = Interlocked.Increment(ref s_keys) - 1;
        if (*key >= ThreadBlock.MaxKeys)
        {
            return Errno.TryAgain;
        }

        s_destructors[*key] = destructor;
        return 0;
    }

    [RuntimeExport("plug_pthread_setspecific")]
    public static int SetKeyValue(uint key, ulong value)
    {
        if (key >= ThreadBlock.MaxKeys)
        {
            return Errno.InvalidArgument;
        }

        Glue.CurrentThread()->KeyValues[key] = value;
        return 0;
    }

    [RuntimeExport("plug_pthread_attr_init")]
    public static int InitializeAttributes(Attributes* attributes)
    {
        *attributes = default;
        return 0;
    }

    [RuntimeExport("plug_pthread_attr_destroy")]
    public static int DestroyAttributes(Attributes* attributes) => InitializeAttributes(attributes);

    [RuntimeExport("plug_pthread_attr_setdetachstate")]
    public static int SetDetachState(Attributes* attributes, int state) => state == CreateDetached ? 0 : Errno.NotSupported;

    [RuntimeExport("plug_pthread_attr_setstacksize")]
    public static int SetStackSize(Attributes* attributes, ulong size)
    {
        attributes->StackSize = size;
        return 0;
    }

    [RuntimeExport("plug_pthread_getattr_np")]
    public static int GetAttributes(long thread, Attributes* attributes)
    {
        ThreadBlock* self = Glue.CurrentThread();
        *attributes = new Attributes { StackBottom = self->StackBottom, StackSize = self->StackSize };
        return thread == self->Id ? 0 : Errno.NotSupported;
    }

    [RuntimeExport("plug_pthread_attr_getstack")]
    public static int GetStack(Attributes* attributes, ulong* bottom, ulong* size)
    {
        (*bottom, *size) = (attributes->StackBottom, attributes->StackSize);
        return 0;
    }

    public struct Work
    {
        public ulong Function;
        public ulong Argument;
    }

    [StructLayout(LayoutKind.Sequential)]
    public struct Attributes
    {
        public ulong StackBottom;
        public ulong StackSize;
    }

    [InlineArray(ThreadBlock.MaxKeys)]
    private struct Destructors
    {
        private ulong _first;
    }
}
