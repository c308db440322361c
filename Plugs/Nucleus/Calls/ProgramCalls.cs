using CosmosKernel.Nucleus.Entropy;
using CosmosKernel.Nucleus.Memory;
using CosmosKernel.Nucleus.Threads;

namespace CosmosKernel.Nucleus.Calls;

/// <summary>The calls that concern the caller's program as a whole.</summary>
internal static unsafe class ProgramCalls
{
    private static Process* Current => Instructions.CurrentThread()->Process;

    public static long SetUpcallEntry(ulong entry)
    {
        using var key = Guard.Enter();
        Current->UpcallEntry = entry;
        return 0;
    }

    public static long ReadStatus(CallerMemory target)
    {
        using var key = Guard.Enter();
        ContextSwitch.AccountAll();
        var status = new ProgramStatus
        {
            ProcessId = Current->Id,
            Cpus = Cpus.Count,
            MemoryLimit = PhysicalMemory.TotalBytes,
            MemoryAvailable = Math.Max(0, Current->Space.AvailableFrames) * Limits.PageSize,
            CpuTime = Current->CpuTime,
        };
        return target.TryWrite(status) ? 0 : (long)NucleusError.InvalidArgument;
    }

    public static long ReadRandom(CallerMemory target)
    {
        Span<byte> block = stackalloc byte[ChaChaGenerator.OutputSize];
        for (long offset = 0; offset < target.Length; offset += block.Length)
        {
            using var key = Guard.Enter();
            Randomness.Fill(block);
            if (!target.TryWrite((ReadOnlySpan<byte>)block[..(int)Math.Min(block.Length, target.Length - offset)], offset))
            {
                return (long)NucleusError.InvalidArgument;
            }
        }

        return target.Length < 0 ? (long)NucleusError.InvalidArgument : 0;
    }

    public static long WriteLog(CallerMemory source)
    {
        Span<byte> text = stackalloc byte[Line.Capacity];
        if (!source.TryReadText(ref text))
        {
            return (long)NucleusError.InvalidArgument;
        }

        Log.Write(Line.Of(text));
        return 0;
    }

    public static long Exit(int exitCode)
    {
        Panic.KernelEnded(exitCode);
        return 0;
    }

    public static long Abort(CallerMemory text, CallerMemory frame)
    {
        bool hasFrame = frame.TryRead(out RegisterFrame registers);
        Panic.Stop(hasFrame ? Interrupts.Faults.Describe(&registers).Text : new ReadOnlySpan<byte>((void*)text.Address, (int)text.Length), hasFrame ? &registers : null);
        return 0;
    }
}
