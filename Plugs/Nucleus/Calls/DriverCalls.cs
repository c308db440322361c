using CosmosKernel.Nucleus.Interrupts;
using CosmosKernel.Nucleus.Memory;

namespace CosmosKernel.Nucleus.Calls;

/// <summary>The calls by which the kernel's drivers reach interrupts and physical memory.</summary>
internal static unsafe class DriverCalls
{
    public static long Dispatch(DriverCall call, long first, long second, long third) => call switch
    {
        DriverCall.AttachInterrupt => Attach(new CallerMemory(first, sizeof(InterruptRequest)), new CallerMemory(second, third)),
        DriverCall.WaitForInterrupt => Wait(first),
        DriverCall.DetachInterrupt => Detach(first),
        DriverCall.RouteInterrupt => Route(first, second),
        DriverCall.MapDevice => MapDevice((ulong)first, (ulong)second, (Caching)third),
        DriverCall.AllocateDma => AllocateDma((ulong)first, new CallerMemory(second, sizeof(ulong))),
        DriverCall.IsSystemRam => PhysicalMemory.IsManaged(Boot.Startup.Info, (ulong)first, (ulong)second) ? 1 : 0,
        DriverCall.SetPanicScreen => SetPanicScreen((FrameBufferInfo*)first, (byte*)second),
        DriverCall.FindFrames => FindFrames((ulong)first, (ulong*)second, third),
        DriverCall.CopyRoutineState => CopyRoutineState((byte*)first, (byte*)second, (int)third),
        _ => (long)NucleusError.UnknownCall,
    };

    private static long Attach(CallerMemory description, CallerMemory text)
    {
        if (!description.TryRead(out InterruptRequest request) || !text.TryReadName(out ShortName name))
        {
            return (long)NucleusError.InvalidArgument;
        }

        using var key = Guard.Enter();
        long handle = key.State.Lines.Attach(ref request, name);
        description.TryWrite(request);
        return handle;
    }

    private static long CopyRoutineState(byte* state, byte* copy, int length)
    {
        using var key = Guard.Enter();
        DriverPrologues.CopyState(new ReadOnlySpan<byte>(state, length), new Span<byte>(copy, length));
        return 0;
    }

    private static long Wait(long handle)
    {
        using var key = Guard.Enter();
        return key.State.Lines.Wait(handle);
    }

    private static long Detach(long handle)
    {
        using var key = Guard.Enter();
        return key.State.Lines.Detach(handle);
    }

    private static long Route(long line, long cpu)
    {
        using var key = Guard.Enter();
        return key.State.Lines.Route(line, cpu);
    }

    private static long MapDevice(ulong physicalStart, ulong length, Caching caching)
    {
        length = Limits.RoundUpToPages(length);
        bool isReachable = length <= CpuFeatures.PhysicalLimit && physicalStart <= CpuFeatures.PhysicalLimit - length;
        if ((physicalStart & ~PageTables.FrameMask) != 0 || length == 0 || !isReachable)
        {
            return (long)NucleusError.InvalidArgument;
        }

        using var key = Guard.Enter();
        return KernelSpace.Map(physicalStart, length, caching) is not 0 and ulong start ? (long)start : (long)NucleusError.OutOfMemory;
    }

    private static long SetPanicScreen(FrameBufferInfo* screen, byte* pixels)
    {
        using var key = Guard.Enter();
        Diagnostics.PanicScreen.Use(*screen, pixels);
        return 0;
    }

    /// <summary>Takes no Guard, since the tables above a mapped page do not change.</summary>
    private static long FindFrames(ulong address, ulong* frames, long count)
    {
        for (long index = 0; index < count; index++, address += Limits.PageSize)
        {
            ulong entry = KernelSpace.Space->Tables.Lookup(address);
            if (((PageFlags)entry & (PageFlags.Present | PageFlags.Large)) != PageFlags.Present)
            {
                return (long)NucleusError.NotFound;
            }

            frames[index] = entry & PageTables.FrameMask;
        }

        return 0;
    }

    private static long AllocateDma(ulong length, CallerMemory physicalAddress)
    {
        length = Limits.RoundUpToPages(length);
        if (length is 0 or > FrameAllocator.LowLimit)
        {
            return (long)NucleusError.InvalidArgument;
        }

        using var key = Guard.Enter();
        long pages = (long)(length / Limits.PageSize);
        bool hasRoom = KernelSpace.Space->AvailableFrames > pages + (pages / PageTables.Entries);
        ulong run = hasRoom ? key.State.Frames.AllocateLowRun(length) : 0;
        ulong start = run == 0 ? 0 : KernelSpace.Map(run, length, Caching.WriteBack, PageFlags.Owned);
        if (start == 0)
        {
            key.State.Frames.AddRange(run, run == 0 ? 0 : run + length);
            return (long)NucleusError.OutOfMemory;
        }

        NativeBytes.Fill((void*)start, 0, length);
        physicalAddress.TryWrite(run);
        return (long)start;
    }
}
