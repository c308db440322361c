using CosmosKernel.Nucleus.Threads;

namespace CosmosKernel.Nucleus.Programs;

/// <summary>
/// Where ring 3 meets the kernel's managed code. A calling thread blocks here while a kernel thread does its work, so it never runs
/// the kernel's runtime itself and can be ended at any moment. Level ½.
/// </summary>
internal unsafe struct ServiceQueue
{
    private ThreadList _waiting;
    private ThreadList _beingServed;
    private ThreadList _servers;

    /// <summary>Blocks the current thread until it is answered.</summary>
    public long Ask(ServiceRequest* request)
    {
        Instructions.CurrentThread()->Request = request;
        if (_servers.Last != null)
        {
            Scheduler.WakeToReplaceCaller(_servers.Last, 0);
        }

        return Scheduler.Block(ref _waiting, ThreadActivity.WaitingForService, Limits.Never);
    }

    /// <summary>Has a server look for a process that has ended.</summary>
    public readonly void Announce()
    {
        if (_servers.Last != null)
        {
            Scheduler.Wake(_servers.Last, 0);
        }
    }

    /// <summary>Blocks the current thread until there is something to serve.</summary>
    public ServiceRequest Receive()
    {
        while (true)
        {
            for (Process* process = Guard.State.Processes.First; process != null; process = process->Next)
            {
                if (process->State == ProcessState.Ended)
                {
                    process->State = ProcessState.Announced;
                    return new ServiceRequest { Process = process->Id };
                }
            }

            if (_waiting.First is var caller && caller != null)
            {
                Scheduler.MoveWaiter(caller, ref _beingServed);
                return *caller->Request;
            }

            Scheduler.Block(ref _servers, ThreadActivity.Waiting, Limits.Never);
        }
    }

    /// <summary>The answer to a thread that has been ended meanwhile is dropped.</summary>
    public static void Answer(long threadId, long result)
    {
        NucleusThread* caller = Guard.State.Threads.Find(threadId);
        if (caller != null && caller->Activity == ThreadActivity.WaitingForService)
        {
            Scheduler.WakeToReplaceCaller(caller, result);
        }
    }
}
