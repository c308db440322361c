using System.Runtime;
using System.Runtime.CompilerServices;
using CosmosKernel.Nucleus.Interrupts;
using CosmosKernel.Nucleus.Threads;
using CosmosKernel.Nucleus.Time;

namespace CosmosKernel.Nucleus.Programs;

/// <summary>
/// Where ring 3 meets the kernel's managed code. A calling thread hands its CPU straight to an idle kernel thread, its server, and gets
/// it back with the answer. So a program never runs the kernel's runtime itself, and can be ended at any moment.
/// <para>
/// The usual call takes neither the Guard nor a place in the run queues. That is safe by these rules:
/// </para>
/// <list type="bullet">
/// <item>A handover runs with interrupts off, and changes only its own CPU and two threads that are in no list.</item>
/// <item>Only the thread that is switched to may make the other one known, since only then are that one's registers saved.</item>
/// <item>A thread that left by a handover may come back by the scheduler, and then finds the Guard held.</item>
/// <item>The caller's x87 state stays in the CPU, and the server carries it along if it loses the CPU.</item>
/// </list>
/// A server never waits for another program or for the user. It answers <see cref="ServiceRequest.MustWait"/>, and the caller waits alone.
/// </summary>
internal static unsafe class Handover
{
    /// <summary>For a ring-3 thread: makes the call, as often as it is told to wait.</summary>
    /// <remarks>
    /// The stub leaves interrupts off for this, and switches them off after it, so the usual call need not switch them on.
    /// </remarks>
    public static long Call(ServiceCall call, long first, long second, long third, long fourth, long fifth)
    {
        for (bool hasWaited = false; ; hasWaited = true)
        {
            Cpu* cpu = StayOnCpu();
            NucleusThread* caller = cpu->Current;
            NucleusThread* server = ServerPool.TakeFromCpu(cpu->Index);
            if (server == null && (server = AwaitServer(out cpu)) == null)
            {
                return (long)NucleusError.Cancelled;
            }

            ServiceRequest* request = server->Service.Request;
            request->Process = caller->Process->Id;
            request->Thread = caller->Id;
            request->Call = call;
            request->Arguments[0] = first;
            request->Arguments[1] = second;
            request->Arguments[2] = third;
            request->Arguments[3] = fourth;
            request->Arguments[4] = fifth;
            request->HasWaited = hasWaited;
            CarriedBytes.Load(caller->Process, request);
            long result = Ask(cpu, caller, server, out long timeout);
            if (result != ServiceRequest.MustWait)
            {
                return result;
            }

            Sleep(caller, timeout);
        }
    }

    /// <summary>Level 0, for a server: gives its caller the answer, and returns 0 with the next request in the same record.</summary>
    public static long Serve(ServiceRequest* request)
    {
        while (true)
        {
            Cpu* cpu = StayOnCpu();
            NucleusThread* server = cpu->Current;
            server->Service.Request = request;
            bool holdsGuard = AnswerAndPark(cpu, server);
            bool isNeeded = server->Service.Caller != null;
            bool callerIsAlive = isNeeded && Publish(server);
            if (holdsGuard)
            {
                Guard.Leave();
            }
            else
            {
                Instructions.EnableInterrupts();
            }

            if (callerIsAlive || !isNeeded)
            {
                return isNeeded ? 0 : (long)NucleusError.Cancelled;
            }

            request->Result = (long)NucleusError.Cancelled;
        }
    }

    /// <summary>Level ½: ends the sleep of a thread that was told to wait, or keeps it from beginning.</summary>
    public static void Resume(long threadId)
    {
        NucleusThread* caller = Guard.State.Threads.Find(threadId);
        if (caller == null)
        {
            return;
        }

        caller->Service.IsResumed = true;
        if (caller->WaitList == Unsafe.AsPointer(ref Guard.State.SleepingCallers))
        {
            Scheduler.Wake(caller, 0);
        }
    }

    /// <summary>Level ½, as a process ends: takes a thread away from its server, whose answer is then dropped.</summary>
    public static void Abandon(NucleusThread* caller)
    {
        NucleusThread* server = caller->Service.Server;
        if (server != null && Interlocked.CompareExchange(ref server->Service.Unclaimed, 0, (nint)caller) == (nint)caller)
        {
            Scheduler.MakeReady(caller);
        }
    }

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "stay_on_cpu")]
    public static extern Cpu* StayOnCpu();

    /// <summary>Is called with interrupts off, and may return so.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Ask(Cpu* cpu, NucleusThread* caller, NucleusThread* server, out long timeout)
    {
        server->Service.Caller = caller;
        server->Service.CallerProcess = caller->Process;
        caller->Service.Server = server;
        caller->Service.IsResumed = false;
        cpu = Pass(cpu, caller, server, ThreadActivity.WaitingForService);

        caller->Service.Server = null;
        timeout = 0;
        if (cpu->Guard.IsActive)
        {
            // The process is ending, and the server works on alone.
            ContextSwitch.Finish();
            Guard.Leave();
            return (long)NucleusError.Cancelled;
        }

        ServiceRequest* answer = server->Service.Request;
        long result = answer->Result;
        timeout = answer->Timeout;
        bool isDone = MayGoOn(cpu, caller, server) && CarriedBytes.TryDeliverAtOnce(caller->Process, answer);
        bool isParked = isDone && ServerPool.TryParkOnCpu(cpu->Index, server);
        return isParked && !ServerPool.IsAwaited ? result : FinishUnderGuard(caller, isParked ? null : server, result);
    }

    // The server may have lost the CPU meanwhile, and come back on another one, or after another process.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool MayGoOn(Cpu* cpu, NucleusThread* caller, NucleusThread* server) =>
        cpu->Space == &caller->Process->Space
        && caller->Process->PortsVersion == 0
        && caller->MayRunOn(cpu->Index)
        && !server->Promotion.IsRaised
        && (caller->Priority >= server->Priority || Guard.Racy.RunQueues.ReadyCount(cpu->Index) == 0);

    /// <summary>The server is null if it has been parked, and its answer taken.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static long FinishUnderGuard(NucleusThread* caller, NucleusThread* server, long result)
    {
        Instructions.EnableInterrupts();
        using var key = Guard.Enter();
        ContextSwitch.Enter(Instructions.CurrentCpu(), caller->Process);
        if (server != null)
        {
            result = CarriedBytes.Deliver(caller->Process, server->Service.Request);

            // As for any thread that blocks: the next caller must not get what this one's server was lent.
            server->Promotion.IsAwaited = false;
            Priorities.Update(server);
        }

        key.State.Servers.Return(server);
        Guard.Defer(Vectors.Reschedule);
        return result;
    }

    /// <summary>Returns with interrupts off and the Guard held, which the server will leave; or null, with neither.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static NucleusThread* AwaitServer(out Cpu* cpu)
    {
        Instructions.EnableInterrupts();
        NucleusThread* server = Guard.Enter().State.Servers.Take();
        cpu = StayOnCpu();
        if (server == null)
        {
            Instructions.EnableInterrupts();
            Guard.Leave();
        }

        return server;
    }

    /// <summary>Returns when the server runs again: with the Guard held if the result says so, and else with interrupts off.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AnswerAndPark(Cpu* cpu, NucleusThread* server)
    {
        var caller = (NucleusThread*)Interlocked.Exchange(ref server->Service.Unclaimed, 0);
        server->Service.Caller = null;
        if (caller == null)
        {
            JoinPool();
            return true;
        }

        bool holdsGuard = Pass(cpu, server, caller, ThreadActivity.Waiting)->Guard.IsActive;
        if (holdsGuard)
        {
            ContextSwitch.Finish();
        }

        return holdsGuard;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void JoinPool()
    {
        Instructions.EnableInterrupts();
        Guard.Enter().State.Servers.Join();
    }

    // The end of a process sets its state and then looks for unclaimed callers. One of the two must see the other.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Publish(NucleusThread* server)
    {
        Interlocked.Exchange(ref server->Service.Unclaimed, (nint)server->Service.Caller);
        return server->Service.CallerProcess->State == ProcessState.Alive;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Sleep(NucleusThread* caller, long timeout)
    {
        Instructions.EnableInterrupts();
        using var key = Guard.Enter();
        if (!caller->Service.IsResumed)
        {
            long deadline = timeout == Limits.Never ? Limits.Never : Clock.Now() + timeout;
            Scheduler.Block(ref key.State.SleepingCallers, ThreadActivity.WaitingForService, deadline);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Cpu* Pass(Cpu* cpu, NucleusThread* from, NucleusThread* to, ThreadActivity activity)
    {
        from->Activity = activity;
        to->Cpu = cpu->Index;
        to->Activity = ThreadActivity.Running;
        cpu->Current = to;
        cpu->NucleusStackTop = to->NucleusStackTop;

        // One word of this CPU's own, which others only read.
        Unsafe.AsRef(in Guard.Racy).RunQueues.SetRunning(cpu->Index, to);
        return PassCpu(&from->SavedStackPointer, to->SavedStackPointer, to->ThreadPointer);
    }

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "pass_cpu")]
    private static extern Cpu* PassCpu(ulong* saved, ulong next, ulong threadPointer);
}
