using CosmosKernel.Nucleus.Programs;
using CosmosKernel.Nucleus.Threads;

namespace CosmosKernel.Nucleus.Calls;

/// <summary>The calls by which the kernel's managed code runs ring-3 processes.</summary>
internal static unsafe class ProcessCalls
{
    private const long BytesPerHold = 16 * Limits.PageSize;

    /// <summary>Level ½: the process that a call acts on. Only the kernel can name one other than its own.</summary>
    public static bool TryFindTarget(long id, out Process* process)
    {
        process = Instructions.CurrentThread()->Process;
        return id == 0 || !process->IsKernel || Guard.State.Processes.TryFindAlive(id, out process);
    }

    public static long Create()
    {
        using var key = Guard.Enter();
        return key.State.Processes.Create();
    }

    public static long Kill(long id, int exitCode)
    {
        using var key = Guard.Enter();
        return key.State.Processes.TryFindAlive(id, out Process* process) && ProcessTable.End(process, EndReason.Killed, exitCode) != null ? 0 : (long)NucleusError.NotFound;
    }

    public static long TakeReport(long id, CallerMemory target)
    {
        using var key = Guard.Enter();
        Process* process = key.State.Processes.Find(id);
        if (process == null || process->State != ProcessState.Announced)
        {
            return (long)NucleusError.NotFound;
        }

        target.TryWrite(new ReadOnlySpan<byte>(process->Report, sizeof(EndReport)), 0);
        key.State.Processes.Remove(process);
        return 0;
    }

    public static long Copy(NucleusCall direction, long id, ulong address, byte* local, long length)
    {
        for (long done = 0; done < length; done += BytesPerHold)
        {
            using var key = Guard.Enter();
            var part = new Span<byte>(local + done, (int)Math.Min(BytesPerHold, length - done));
            if (!key.State.Processes.TryFindAlive(id, out Process* process))
            {
                return (long)NucleusError.NotFound;
            }

            if (!(direction == NucleusCall.CopyToProcess ? UserMemory.TryWrite(process, address + (ulong)done, part) : UserMemory.TryRead(process, address + (ulong)done, part)))
            {
                return (long)NucleusError.InvalidArgument;
            }
        }

        return 0;
    }

    public static long Share(long id, ulong address, ulong source, ulong length)
    {
        using var key = Guard.Enter();
        return !key.State.Processes.TryFindAlive(id, out Process* process) ? (long)NucleusError.NotFound
            : process->Space.TryShare(address, source, length) ? 0 : (long)NucleusError.OutOfMemory;
    }

    public static long SetPorts(long id, byte* bitmap, int length)
    {
        using var key = Guard.Enter();
        return !key.State.Processes.TryFindAlive(id, out Process* process) ? (long)NucleusError.NotFound
            : PortGrants.Set(process, new ReadOnlySpan<byte>(bitmap, length)) ? 0 : (long)NucleusError.OutOfMemory;
    }

    /// <summary>Answering and waiting in one step lets the caller take over the server's CPU.</summary>
    public static long Serve(long answeredThread, long result, CallerMemory next)
    {
        using var key = Guard.Enter();
        ServiceQueue.Answer(answeredThread, result);
        if (next.Address != 0)
        {
            next.TryWrite(key.State.Services.Receive());
        }

        return 0;
    }

    public static long Ask(ServiceCall call, long first, long second, long third, long fourth, long fifth)
    {
        NucleusThread* thread = Instructions.CurrentThread();
        var request = new ServiceRequest { Process = thread->Process->Id, Thread = thread->Id, Call = call };
        (request.Arguments[0], request.Arguments[1], request.Arguments[2], request.Arguments[3], request.Arguments[4]) = (first, second, third, fourth, fifth);
        using var key = Guard.Enter();
        return key.State.Services.Ask(&request);
    }
}
