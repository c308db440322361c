using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using CosmosKernel.Nucleus.Boot;
using CosmosKernel.Nucleus.Threads;

namespace CosmosKernel.Nucleus.Interrupts;

/// <summary>
/// Which driver threads serve which lines. All of it is at level ½. Drivers may share a line. A level-triggered one is masked
/// by its prologue, and unmasked when each of its drivers has come back to wait again, or has said by its own routine that it need not.
/// A message (MSI) takes the highest number that no I/O APIC has, and is then like an edge-triggered line with one driver.
/// </summary>
internal unsafe struct InterruptLines
{
    public const int MaxDrivers = 64;

    private Drivers _drivers;

    [UnscopedRef]
    public readonly ReadOnlySpan<Driver> All => _drivers;

    /// <summary>Level 1, before the EOI, which would otherwise raise a line again that is still asserted.</summary>
    public static void Prologue(int line)
    {
        if (IoApics.IsLevel(line))
        {
            IoApics.Forbid(line);
        }

        DriverPrologues.Run(line);
    }

    /// <summary>Whether a line's number stands for a message, whose vector no wire leads to.</summary>
    public static bool IsMessage(int line) => !IoApics.Has(line);

    public void Epilogue(int line)
    {
        int declining = -1;
        for (int handle = 0; handle < MaxDrivers; handle++)
        {
            ref Driver driver = ref _drivers[handle];
            if (!driver.Serves(line))
            {
                continue;
            }

            if (!driver.Routine.Exists || (DriverPrologues.TakeRequest(handle) && driver.Routine.Epilogue(driver.Routine.State)))
            {
                driver.HasNews = true;
                Scheduler.WakeAll(ref driver.Waiter, 0);
            }
            else
            {
                declining = handle;
            }
        }

        if (declining >= 0)
        {
            UnmaskIfAnswered(_drivers[declining]);
        }
    }

    public long Attach(ref InterruptRequest request, ShortName name)
    {
        InterruptSource source = request.IsMessage ? FindFreeMessage() : Firmware.Topology.Resolve(request.Source);
        int line = source.Number;
        int handle = FindFreeHandle();
        if (handle < 0 || (request.IsMessage && line < 0))
        {
            return (long)NucleusError.LimitReached;
        }

        if (!request.IsMessage && CheckWire(source) is < 0 and long refusal)
        {
            return refusal;
        }

        bool isFirst = !HasDrivers(line);
        request.Line = line;
        request.Vector = (byte)(Vectors.FirstLine + line);
        _drivers[handle] = new Driver
        {
            State = DriverState.Attached,
            Line = line,
            Trigger = source.Trigger,
            Name = name,
            Routine = request.Routine,
        };
        DriverPrologues.Set(handle, line, request.Routine);
        if (isFirst && !request.IsMessage)
        {
            var route = RedirectionEntry.Create(request.Vector, (byte)Cpus.First->ApicId, source.Trigger, source.Polarity);
            IoApics.Configure(line, route.WithMask(false));
        }

        return handle;
    }

    /// <summary>The handle stays taken until its thread's wait has been told.</summary>
    public long Detach(long handle)
    {
        if ((ulong)handle >= MaxDrivers || _drivers[(int)handle].State != DriverState.Attached)
        {
            return (long)NucleusError.NotFound;
        }

        ref Driver driver = ref _drivers[(int)handle];
        driver.State = DriverState.Detached;
        DriverPrologues.Set((int)handle, driver.Line, default);
        Scheduler.WakeAll(ref driver.Waiter, 0);
        if (HasDrivers(driver.Line))
        {
            UnmaskIfAnswered(driver);
        }
        else
        {
            IoApics.Configure(driver.Line, RedirectionEntry.Create(Vectors.Stray, (byte)Cpus.First->ApicId));
        }

        return 0;
    }

    public long Wait(long handle)
    {
        if ((ulong)handle >= MaxDrivers || _drivers[(int)handle].State == DriverState.Free)
        {
            return (long)NucleusError.NotFound;
        }

        ref Driver driver = ref _drivers[(int)handle];
        if (driver.State == DriverState.Attached && driver.IsServing)
        {
            driver.IsServing = false;
            UnmaskIfAnswered(driver);
        }

        while (driver.State == DriverState.Attached && !driver.HasNews)
        {
            Scheduler.Block(ref driver.Waiter, ThreadActivity.WaitingForInterrupt, Limits.Never);
        }

        if (driver.State != DriverState.Attached)
        {
            driver.State = DriverState.Free;
            return (long)NucleusError.Cancelled;
        }

        driver.HasNews = false;
        driver.IsServing = true;
        return 0;
    }

    public long Route(long line, long cpu)
    {
        if ((ulong)line >= Vectors.LineCount || !HasDrivers((int)line) || (ulong)cpu >= (ulong)Cpus.Count)
        {
            return (long)NucleusError.NotFound;
        }

        // An entry or a message has eight bits for the id, and all ones means every CPU.
        uint apicId = Cpus.At((int)cpu)->ApicId;
        if (apicId >= byte.MaxValue)
        {
            return (long)NucleusError.InvalidArgument;
        }

        if (!IsMessage((int)line))
        {
            IoApics.Redirect((int)line, (byte)apicId);
        }

        foreach (ref Driver driver in (Span<Driver>)_drivers)
        {
            if (driver.Serves((int)line))
            {
                driver.MessageCpu = (int)cpu;
            }
        }

        return 0;
    }

    private readonly long CheckWire(InterruptSource source)
    {
        if (source.Number >= Vectors.LineCount || !IoApics.Has(source.Number))
        {
            return (long)NucleusError.NotFound;
        }

        RedirectionEntry entry = IoApics.Read(source.Number);
        bool disagrees = HasDrivers(source.Number) && (entry.Trigger != source.Trigger || entry.Polarity != source.Polarity);
        return entry.Delivery != DeliveryMode.Fixed || disagrees ? (long)NucleusError.Conflict : 0;
    }

    /// <summary>Its number is negative if none is free.</summary>
    private readonly InterruptSource FindFreeMessage()
    {
        int line = Vectors.LineCount - 1;
        while (line >= 0 && (HasDrivers(line) || !IsMessage(line)))
        {
            line--;
        }

        return InterruptSource.Global(line, TriggerMode.Edge, Polarity.ActiveHigh);
    }

    private readonly int FindFreeHandle()
    {
        for (int handle = 0; handle < MaxDrivers; handle++)
        {
            if (_drivers[handle].State == DriverState.Free)
            {
                return handle;
            }
        }

        return -1;
    }

    private readonly bool HasDrivers(int line)
    {
        foreach (ref readonly Driver driver in All)
        {
            if (driver.Serves(line))
            {
                return true;
            }
        }

        return false;
    }

    private readonly void UnmaskIfAnswered(in Driver answered)
    {
        if (answered.Trigger != TriggerMode.Level)
        {
            return;
        }

        foreach (ref readonly Driver driver in All)
        {
            if (driver.Serves(answered.Line) && (driver.HasNews || driver.IsServing))
            {
                return;
            }
        }

        IoApics.Allow(answered.Line);
    }

    public enum DriverState : byte
    {
        Free,
        Attached,
        Detached,
    }

    public struct Driver
    {
        public DriverState State;
        public int Line;
        public TriggerMode Trigger;
        public ShortName Name;
        public InterruptRoutine Routine;
        public int MessageCpu;
        public bool HasNews;
        public bool IsServing;
        public ThreadList Waiter;

        public readonly bool Serves(int line) => State == DriverState.Attached && Line == line;
    }

    [InlineArray(MaxDrivers)]
    private struct Drivers
    {
        private Driver _first;
    }
}
