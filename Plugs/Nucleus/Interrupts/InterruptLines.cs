using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using CosmosKernel.Nucleus.Boot;
using CosmosKernel.Nucleus.Threads;

namespace CosmosKernel.Nucleus.Interrupts;

/// <summary>
/// Which driver threads serve which lines. All of it is at level ½. Drivers may share a line. A level-triggered one is masked
/// by its prologue, and unmasked when each of its drivers has come back to wait again.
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
        if (IoApics.Read(line).Trigger == TriggerMode.Level)
        {
            IoApics.Forbid(line);
        }
    }

    public void Epilogue(int line)
    {
        foreach (ref Driver driver in (Span<Driver>)_drivers)
        {
            if (driver.Serves(line))
            {
                driver.HasNews = true;
                Scheduler.WakeAll(ref driver.Waiter, 0);
            }
        }
    }

    public long Attach(InterruptSource requested, ShortName name)
    {
        InterruptSource source = Firmware.Topology.Resolve(requested);
        int line = source.Number;
        if (line >= Vectors.LineCount || !IoApics.Has(line))
        {
            return (long)NucleusError.NotFound;
        }

        RedirectionEntry entry = IoApics.Read(line);
        bool shared = HasDrivers(line);
        if (entry.Delivery != DeliveryMode.Fixed || (shared && (entry.Trigger != source.Trigger || entry.Polarity != source.Polarity)))
        {
            return (long)NucleusError.Conflict;
        }

        for (int handle = 0; handle < MaxDrivers; handle++)
        {
            if (_drivers[handle].State == DriverState.Free)
            {
                _drivers[handle] = new Driver { State = DriverState.Attached, Line = line, Trigger = source.Trigger, Name = name };
                if (!shared)
                {
                    var route = RedirectionEntry.Create((byte)(Vectors.FirstLine + line), (byte)Cpus.First->ApicId, source.Trigger, source.Polarity);
                    IoApics.Configure(line, route.WithMask(false));
                }

                return handle;
            }
        }

        return (long)NucleusError.LimitReached;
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

    public readonly long Route(long line, long cpu)
    {
        if ((ulong)line >= Vectors.LineCount || !HasDrivers((int)line) || (ulong)cpu >= (ulong)Cpus.Count)
        {
            return (long)NucleusError.NotFound;
        }

        // An entry has eight bits for the id, and all ones means every CPU.
        uint apicId = Cpus.At((int)cpu)->ApicId;
        if (apicId >= byte.MaxValue)
        {
            return (long)NucleusError.InvalidArgument;
        }

        IoApics.Redirect((int)line, (byte)apicId);
        return 0;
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
