using CosmosKernel.Abi.Elf;
using CosmosKernel.Nucleus.Boot;
using CosmosKernel.Nucleus.Interrupts;
using CosmosKernel.Nucleus.Memory;
using CosmosKernel.Nucleus.Threads;

namespace CosmosKernel.Nucleus.Diagnostics;

/// <summary>Stops every CPU and says why, on the screen and on COM1. Any level may call it; it takes no lock and never returns.</summary>
internal static unsafe class Panic
{
    private const int MaxFramesShown = 24;
    private const int MaxFramesWalked = 1_000_000;
    private const int PollsForOtherCpus = 50_000_000;
    private const ulong HighestTaskPriority = 15;
    private const int AddressDigits = 12;

    private static nuint s_reporter;
    private static bool s_wantsBanks;

    /// <param name="reason">One line or several.</param>
    /// <param name="frame">Where a fault happened; by default, the caller's own place is shown.</param>
    public static void Stop(ReadOnlySpan<byte> reason, RegisterFrame* frame = null)
    {
        if (frame != null && frame->Vector == Vectors.MachineCheck)
        {
            Volatile.Write(ref s_wantsBanks, true);
        }

        Begin("KERNEL PANIC: "u8, reason);
        if (s_wantsBanks)
        {
            WriteBanks();
        }

        Cpu* cpu = Instructions.CurrentCpu();
        WriteLine(Line.Of("\nCPU "u8).Add(cpu->Index).Add(", thread "u8).Add(cpu->Current->Id).Add(" "u8).Add(cpu->Current->Name.Text));
        if (frame != null)
        {
            Line place = Line.Of("RIP "u8).AddHex(frame->Rip, AddressDigits).Add("  RSP "u8).AddHex(frame->Rsp, AddressDigits);
            WriteLine(place.Add("  error code "u8).AddHex(frame->ErrorCode));
            WriteLine(Line.Of("   at "u8).Add(NameOf(frame->Rip).Text));
        }

        WriteCallers(frame != null ? frame->Rbp : Instructions.CurrentFrame());
        for (int index = 0; index < Cpus.Count; index++)
        {
            if (Cpus.At(index)->StoppedAt is not 0 and ulong address)
            {
                WriteLine(Line.Of("CPU "u8).Add(index).Add(" was in "u8).Add(NameOf(address).Text));
            }
        }

        WriteLine(Line.Of("\nThe system has stopped."u8));
        Halt();
    }

    public static void CannotStart(ReadOnlySpan<byte> advice)
    {
        Begin("CosmosKernel cannot start: "u8, advice);
        Halt();
    }

    /// <summary>Stops the machine because the kernel's program has ended. What is on the screen stays.</summary>
    public static void KernelEnded(int exitCode)
    {
        StopOtherCpus();
        foreach (byte unit in Line.Of("\nThe kernel has ended with exit code "u8).Add(exitCode).Add(".\n"u8).Text)
        {
            PanicSerial.Write(unit);
        }

        Halt();
    }

    /// <summary>The NMI handler calls this.</summary>
    public static void StopIfAnotherCpuPanicked(RegisterFrame* frame)
    {
        if (Volatile.Read(ref s_reporter) is not 0 and nuint reporter && reporter != (nuint)Instructions.CurrentCpu())
        {
            if (Volatile.Read(ref s_wantsBanks))
            {
                Instructions.CurrentCpu()->MachineChecks.Record();
            }

            Volatile.Write(ref Instructions.CurrentCpu()->StoppedAt, frame->Rip);
            Halt();
        }
    }

    private static void Begin(ReadOnlySpan<byte> title, ReadOnlySpan<byte> text)
    {
        StopOtherCpus();
        PanicScreen.Clear();
        PanicSerial.Write((byte)'\n');
        Write(title);
        Write(text);
        Write(text.EndsWith("\n"u8) ? [] : "\n"u8);
    }

    private static void StopOtherCpus()
    {
        Instructions.DisableInterrupts();
        Cpu* self = Instructions.CurrentCpu();
        if (Interlocked.CompareExchange(ref s_reporter, (nuint)self, 0) != 0)
        {
            Halt();
        }

        if (Cpus.Count > 1)
        {
            Apic.Local.Send(IpiAudience.Others, 0, delivery: DeliveryMode.Nmi);
        }

        for (int index = 0, polls = 0; index < Cpus.Count && polls < PollsForOtherCpus; polls++)
        {
            index += Cpus.At(index) == self || Volatile.Read(ref Cpus.At(index)->StoppedAt) != 0 ? 1 : 0;
        }
    }

    // A machine check may reach every CPU, and the first to report it need not be the one whose bank holds it.
    private static void WriteBanks()
    {
        Instructions.CurrentCpu()->MachineChecks.Record();
        int errors = 0;
        for (int cpu = 0; cpu < Math.Max(Cpus.Count, 1); cpu++)
        {
            MachineChecks* checks = &(cpu == 0 ? Cpus.First : Cpus.At(cpu))->MachineChecks;
            for (int index = 0; index < checks->Count; index++, errors++)
            {
                WriteLine((*checks)[index].Describe(cpu));
            }
        }

        Write(errors == 0 ? "No bank holds an error.\n"u8 : []);
    }

    // Follows the chain of frame pointers. A run of one caller, as in a runaway recursion, is shown once.
    private static void WriteCallers(ulong frame)
    {
        for (int walked = 0, shown = 0; shown < MaxFramesShown && IsReadable(frame); shown++)
        {
            ulong caller = ((ulong*)frame)[1];
            int times = 0;
            for (; IsReadable(frame) && ((ulong*)frame)[1] == caller && walked++ < MaxFramesWalked; times++)
            {
                frame = *(ulong*)frame;
            }

            if (!LoadedImage.Contains(caller) || times == 0)
            {
                return;
            }

            Line line = Line.Of("   at "u8).Add(NameOf(caller - 1).Text);
            WriteLine(times == 1 ? line : line.Add(" ("u8).Add(times).Add(" times)"u8));
        }
    }

    private static bool IsReadable(ulong frame) => frame % sizeof(ulong) == 0 && IsMapped(frame) && IsMapped(frame + sizeof(ulong));

    private static bool IsMapped(ulong address) =>
        LoadedImage.Contains(address) || (address is >= KernelSpace.ArenaStart and < KernelSpace.ArenaEnd && IsPresent(address));

    private static bool IsPresent(ulong address) => ((PageFlags)Process.Kernel->Space.Tables.Lookup(address) & PageFlags.Present) != 0;

    private static Line NameOf(ulong address)
    {
        var symbols = new SymbolTable(new ReadOnlySpan<byte>(DirectMap.At(Startup.Info->Symbols), (int)Startup.Info->SymbolsLength));
        uint offset = (uint)(address - LoadedImage.Start());
        return LoadedImage.Contains(address) && symbols.TryFind(offset, out ReadOnlySpan<byte> prefix, out ReadOnlySpan<byte> name)
            ? Line.Of(prefix).Add(name)
            : default(Line).AddHex(address);
    }

    private static void WriteLine(Line line)
    {
        Write(line.Text);
        Write("\n"u8);
    }

    private static void Write(ReadOnlySpan<byte> text)
    {
        foreach (byte unit in text)
        {
            PanicScreen.Write(unit);
            PanicSerial.Write(unit);
        }
    }

    // VMware takes a halt with interrupts off for a broken guest, and covers the screen with a dialog. The priority holds them all back.
    private static void Halt()
    {
        Instructions.WriteCr8(HighestTaskPriority);
        while (true)
        {
            Instructions.EnableInterruptsAndHalt();
        }
    }
}
