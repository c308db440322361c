using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CosmosKernel.Nucleus.Threads;

namespace CosmosKernel.Nucleus.Programs;

/// <summary>
/// The servers that have no request. Each CPU has a place for one, which is exchanged atomically, at any level. The others, and the
/// callers that wait for one, are in lists at level ½.
/// </summary>
internal unsafe struct ServerPool
{
    private const int MostSpareServers = 4;

    private static PerCpu<Place> s_places;
    private static int s_callersWaiting;

    private ThreadList _spare;
    private ThreadList _promised;
    private ThreadList _callers;
    private ThreadList _suppliers;
    private int _shortage;

    // A caller counts itself and then looks in the places; a server is put in its place and then this is read.
    public static bool IsAwaited => Volatile.Read(ref s_callersWaiting) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NucleusThread* TakeFromCpu(int cpu) => (NucleusThread*)Interlocked.Exchange(ref s_places[cpu].Server, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParkOnCpu(int cpu, NucleusThread* server) =>
        Interlocked.CompareExchange(ref s_places[cpu].Server, (nint)server, 0) == 0;

    /// <summary>Waits for a server, in the order of arrival. Returns null if the caller's process is ending.</summary>
    public NucleusThread* Take()
    {
        Interlocked.Increment(ref s_callersWaiting);
        NucleusThread* server = _callers.Count == 0 ? FindIdle() : null;
        if (server == null)
        {
            _shortage++;
            Scheduler.WakeAll(ref _suppliers, 0);
            long given = Scheduler.Block(ref _callers, ThreadActivity.WaitingForService, Limits.Never);
            server = given == (long)NucleusError.Cancelled ? null : (NucleusThread*)given;
        }

        Interlocked.Decrement(ref s_callersWaiting);
        if (server != null)
        {
            Unlist(server);
        }

        return server;
    }

    /// <summary>
    /// Takes back a server that found its CPU's place taken, if there is one, and gives idle ones to the callers that wait.
    /// </summary>
    public void Return(NucleusThread* server)
    {
        if (server != null)
        {
            List(server, ref _spare);
        }

        while (_callers.First != null && FindIdle() is var idle && idle != null)
        {
            Unlist(idle);
            List(idle, ref _promised);
            Scheduler.Wake(_callers.First, (long)idle);
        }

        DismissSurplus();
    }

    /// <summary>Makes the current thread an idle server. It returns when it has a request, or has been dismissed.</summary>
    public void Join()
    {
        DismissSurplus();
        if (_callers.First == null)
        {
            Scheduler.Block(ref _spare, ThreadActivity.Waiting, Limits.Never);
            return;
        }

        Scheduler.Wake(_callers.First, (long)Instructions.CurrentThread());
        Scheduler.Block(ref _promised, ThreadActivity.Waiting, Limits.Never);
    }

    /// <summary>Returns once for each caller that had to wait, and still does.</summary>
    public void AwaitShortage()
    {
        while ((_shortage = Math.Min(_shortage, _callers.Count)) == 0)
        {
            Scheduler.Block(ref _suppliers, ThreadActivity.Waiting, Limits.Never);
        }

        _shortage--;
    }

    private static void List(NucleusThread* server, ref ThreadList list)
    {
        server->WaitList = (ThreadList*)Unsafe.AsPointer(ref list);
        list.Add(server);
    }

    private static void Unlist(NucleusThread* server)
    {
        if (server->WaitList != null)
        {
            server->WaitList->Remove(server);
            server->WaitList = null;
        }
    }

    private readonly NucleusThread* FindIdle()
    {
        NucleusThread* server = _spare.Last;
        for (int cpu = 0; server == null && cpu < Cpus.Count; cpu++)
        {
            server = TakeFromCpu(cpu);
        }

        return server;
    }

    private readonly void DismissSurplus()
    {
        while (_spare.Count > MostSpareServers)
        {
            Scheduler.Wake(_spare.First, 0);
        }
    }

    /// <summary>A cache line to itself, since its CPU writes it twice in every call.</summary>
    [StructLayout(LayoutKind.Sequential, Size = CacheLineSize)]
    private struct Place
    {
        private const int CacheLineSize = 64;

        public nint Server;
    }
}
