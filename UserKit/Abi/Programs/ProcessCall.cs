namespace CosmosKernel.Abi;

/// <summary>
/// The calls into the nucleus by which the kernel runs ring 3. They pass words and fail as a <see cref="NucleusCall"/> does.
/// </summary>
internal enum ProcessCall : long
{
    /// <summary>(): the id of a ring-3 process with no memory and no thread.</summary>
    Create = 2000,

    /// <summary>(process id, exit code).</summary>
    Kill,

    /// <summary>(<see cref="EndReport"/>*): waits until a process has ended, forgets it, and returns its id.</summary>
    TakeEnded,

    /// <summary>(process id, its address, bytes, length).</summary>
    CopyTo,

    /// <summary>(process id, its address, buffer, length).</summary>
    CopyFrom,

    /// <summary>(process id, <see cref="IoPermissionBitmap"/> bytes, length): holds on every CPU when it returns.</summary>
    SetPorts,

    /// <summary>
    /// (process id, its address, the kernel's, length): maps pages read-only. Making one writable gives the process a copy.
    /// </summary>
    ShareMemory,

    /// <summary>
    /// (<see cref="ServiceRequest"/>*): answers the request that the record holds, if any, and waits for the next.
    /// <see cref="NucleusError.Cancelled"/> tells a server that it is no longer needed.
    /// </summary>
    Serve,

    /// <summary>(): returns once for each caller that has found no idle server.</summary>
    AwaitServerShortage,

    /// <summary>(thread id): has a thread that was told <see cref="ServiceRequest.MustWait"/> make its call again.</summary>
    ResumeCaller,
}
