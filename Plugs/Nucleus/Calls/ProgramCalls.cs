using CosmosKernel.Nucleus.Entropy;
using CosmosKernel.Nucleus.Interrupts;
using CosmosKernel.Nucleus.Programs;
using CosmosKernel.Nucleus.Threads;

namespace CosmosKernel.Nucleus.Calls;

/// <summary>The calls that concern the caller's program as a whole.</summary>
internal static unsafe class ProgramCalls
{
    private static Process* Current => Instructions.CurrentThread()->Process;

    public static long SetUpcallEntry(ulong entry)
    {
        if (entry >= ThreadCalls.LowerHalfEnd)
        {
            return (long)NucleusError.InvalidArgument;
        }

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
            MemoryLimit = Current->Space.Limit,
            MemoryAvailable = Math.Max(0, Current->Space.AvailableFrames) * Limits.PageSize,
            CpuTime = Current->CpuTime,
        };
        return target.TryWrite(status) ? 0 : (long)NucleusError.InvalidArgument;
    }

    public static long ReadRandom(CallerMemory target)
    {
        Span<byte> block = stackalloc byte[ChaChaGenerator.OutputSize];
        for (long offset = 0; offset < target.Length && !Instructions.CurrentThread()->IsEnding; offset += block.Length)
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

    public static long ReadSecret(CallerMemory target) => Randomness.IsSound ? ReadRandom(target) : (long)NucleusError.NotFound;

    public static long WriteLog(CallerMemory source)
    {
        Span<byte> text = stackalloc byte[Line.Capacity];
        using var key = Guard.Enter();
        if (!source.TryReadText(ref text))
        {
            return (long)NucleusError.InvalidArgument;
        }

        // A program's line says whose it is, and cannot begin another or control the terminal that shows it.
        foreach (ref byte unit in text)
        {
            unit = unit < ' ' && !Current->IsKernel ? (byte)' ' : unit;
        }

        Log.Write((Current->IsKernel ? default : Line.Of("process "u8).Add(Current->Id).Add(": "u8)).Add(text));
        return 0;
    }

    public static long Exit(int exitCode)
    {
        if (Current->IsKernel)
        {
            Panic.KernelEnded(exitCode);
        }

        using var key = Guard.Enter();
        ProcessTable.End(Current, EndReason.Exited, exitCode);
        return 0;
    }

    public static long Abort(CallerMemory text, CallerMemory frame)
    {
        RegisterFrame registers;
        if (Current->IsKernel)
        {
            bool hasFrame = frame.TryRead(out registers);
            Panic.Stop(hasFrame ? Faults.Describe(&registers).Text : new ReadOnlySpan<byte>((void*)text.Address, (int)text.Length), hasFrame ? &registers : null);
        }

        using var key = Guard.Enter();
        if (frame.TryRead(out registers))
        {
            ProcessTable.EndByFault(Current, EndReason.Fault, &registers);
        }
        else if (ProcessTable.End(Current, EndReason.Aborted) is var report && report != null)
        {
            var reason = new Span<byte>(report->Text, EndReport.MaxTextLength);
            report->TextLength = text.TryReadText(ref reason) ? reason.Length : 0;
        }

        return 0;
    }
}
