namespace CosmosKernel.Abi;

/// <summary>The calls into the nucleus that only drivers make. They pass words and fail as a <see cref="NucleusCall"/> does.</summary>
internal enum DriverCall : long
{
    /// <summary>(<see cref="InterruptRequest"/>*, UTF-8 name, length): a handle for one driver of the line.</summary>
    AttachInterrupt = 1000,

    /// <summary>(handle): answers the previous interrupt and blocks until the next.</summary>
    WaitForInterrupt,

    /// <summary>(handle): ends the handle's wait with <see cref="NucleusError.Cancelled"/>.</summary>
    DetachInterrupt,

    /// <summary>(line, CPU index). For a message it only notes the CPU, which the caller then tells the device.</summary>
    RouteInterrupt,

    /// <summary>(physical address, length, <see cref="Caching"/>): an address for ReleaseMemory.</summary>
    MapDevice,

    /// <summary>(length, ulong* physical address): the address of zeroed, contiguous RAM below 4 GB, for ReleaseMemory.</summary>
    AllocateDma,

    /// <summary>(physical address, length): 1 if the range touches RAM that the kernel may use, and else 0.</summary>
    IsSystemRam,

    /// <summary>(<see cref="FrameBufferInfo"/>*, mapped pixels): where a panic draws, after a change of mode.</summary>
    SetPanicScreen,

    /// <summary>(address, ulong* frames, count): the physical address of each page from there on. They must stay mapped.</summary>
    FindFrames,

    /// <summary>(state, copy, length): copies the state of an <see cref="InterruptRoutine"/> while no routine runs.</summary>
    CopyRoutineState,
}
