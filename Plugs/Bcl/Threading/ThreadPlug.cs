using System.Runtime.InteropServices;
using System.Text.Unicode;
using CosmosKernel.Abi;
using IL2CPU.API.Attribs;

namespace CosmosKernel.Bcl.Threading;

/// <summary>Tells the nucleus a thread's priority and name. On Linux the class library drops the first and cuts the second to 15 bytes.</summary>
[Plug(typeof(Thread))]
[PlugField(FieldId = NucleusId, FieldType = typeof(int))]
internal static unsafe partial class ThreadPlug
{
    private const string NucleusId = "_nucleusId";
    private const int Caller = 0;

    /// <summary>Runs on a thread that <see cref="Thread.Start()"/> did not start, such as the first.</summary>
    public static void PlatformSpecificInitializeExistingThread(
        Thread thread,
        [FieldAccess(Name = "_stopped")] ref ManualResetEvent stopped,
        [FieldAccess(Name = "_priority")] ref ThreadPriority priority,
        [FieldAccess(Name = NucleusId)] ref int id)
    {
        stopped = new ManualResetEvent(initialState: false);
        priority = ThreadPriority.Normal;
        id = (int)Self();
    }

    public static ThreadPriority GetPriorityLive(Thread thread, [FieldAccess(Name = "_priority")] ThreadPriority priority) => priority;

    /// <summary>The thread's lock is held. The first call is its creator's, just after the start.</summary>
    public static bool SetPriorityLive(Thread thread, ThreadPriority priority, [FieldAccess(Name = NucleusId)] ref int id)
    {
        bool isNew = id == 0;
        id = isNew ? TakeStartedThread() : id;
        if (isNew && priority == ThreadPriority.Normal)
        {
            return true;
        }

        SchedulingPriority wanted =
            priority < ThreadPriority.Normal ? SchedulingPriority.Low :
            priority > ThreadPriority.Normal ? SchedulingPriority.High : SchedulingPriority.Normal;

        // A program is refused more than normal, and then gets that. A thread that has ended meanwhile needs nothing.
        if (Call(NucleusCall.SetThreadPriority, id, (long)wanted) == (long)NucleusError.InvalidArgument)
        {
            Call(NucleusCall.SetThreadPriority, id, (long)SchedulingPriority.Normal);
        }

        return true;
    }

    /// <summary>A thread that has not started yet calls this itself when it does, perhaps before its creator has noted the id.</summary>
    public static void ThreadNameChanged(Thread thread, string? name, [FieldAccess(Name = NucleusId)] int id)
    {
        bool isCaller = thread == Thread.CurrentThread;
        if (isCaller || id != 0)
        {
            byte* text = stackalloc byte[ShortName.Capacity];
            Utf8.FromUtf16(name, new Span<byte>(text, ShortName.Capacity), out _, out int length);
            Call(NucleusCall.SetThreadName, isCaller ? Caller : id, (long)text, length);
        }
    }

    [LibraryImport("*", EntryPoint = "nucleus_call")]
    private static partial long Call(NucleusCall call, long first, long second, long third = 0);

    [LibraryImport("*", EntryPoint = "pthread_self")]
    [SuppressGCTransition]
    private static partial long Self();

    [LibraryImport("*", EntryPoint = "take_started_thread")]
    [SuppressGCTransition]
    private static partial int TakeStartedThread();
}
