using CosmosKernel.Nucleus.Threads;

namespace CosmosKernel.Nucleus.Programs;

/// <summary>A thread's part in a <see cref="Handover"/>.</summary>
internal unsafe struct ServiceLink
{
    /// <summary>Of a caller: the thread that works for it.</summary>
    public NucleusThread* Server;

    /// <summary>Of a caller: what it was told to wait for may have happened.</summary>
    public volatile bool IsResumed;

    /// <summary>Of a server: its record of the request, on its own stack.</summary>
    public ServiceRequest* Request;

    /// <summary>Of a server: the thread that gave it its request, and that thread's process. Either may have ended since.</summary>
    public NucleusThread* Caller;
    public Process* CallerProcess;

    /// <summary>
    /// Of a server: the caller, while nobody has claimed it. Whoever exchanges this for 0 must let the caller run: the server when it
    /// answers, or the end of the caller's process.
    /// </summary>
    public nint Unclaimed;
}
