using CosmosKernel.Nucleus.Boot;
using CosmosKernel.Nucleus.Interrupts;
using CosmosKernel.Nucleus.Memory;
using CosmosKernel.Nucleus.Threads;
using CosmosKernel.Nucleus.Time;

namespace CosmosKernel.Nucleus.Calls;

/// <summary>Snapshots for the kernel's managed code, each taken in one hold of the Guard.</summary>
internal static unsafe class StatisticsCalls
{
    public static long Read(StatisticsKind kind, CallerMemory target)
    {
        if (kind == StatisticsKind.Log)
        {
            return Log.CopyTo(new Span<byte>((void*)target.Address, (int)Math.Min(target.Length, Log.Capacity)));
        }

        using var key = Guard.Enter();
        ContextSwitch.AccountAll();
        var records = new Records(target);
        switch (kind)
        {
            case StatisticsKind.Boot:
                records.Add(DescribeBoot());
                break;
            case StatisticsKind.Memory:
                records.Add(DescribeMemory(key.State.Frames));
                break;
            case StatisticsKind.Cpus or StatisticsKind.Guard:
                AddCpus(kind, ref records);
                break;
            case StatisticsKind.Threads or StatisticsKind.Bells:
                AddThreads(kind, ref records);
                break;
            case StatisticsKind.Interrupts:
                AddInterrupts(ref records);
                break;
            case StatisticsKind.Processes:
                AddProcesses(ref records);
                break;
            default:
                return (long)NucleusError.InvalidArgument;
        }

        return records.Count;
    }

    public static long MeasureLatency(bool starts)
    {
        using var key = Guard.Enter();
        Volatile.Write(ref *Labels.TimingInterrupts(), false);
        if (starts)
        {
            // Once a CPU has taken an interrupt, it is in no stretch that an earlier measurement began.
            CrossCall.InterruptAll();
            for (int index = 0; index < Cpus.Count; index++)
            {
                Cpu* cpu = Cpus.At(index);
                (cpu->InterruptsOffSince, cpu->LongestInterruptsOff, cpu->Guard.LongestHold, cpu->Guard.DeepestQueue) = (0, 0, 0, 0);
            }

            Volatile.Write(ref *Labels.TimingInterrupts(), true);
        }

        return 0;
    }

    private static BootStatistics DescribeBoot() => new()
    {
        FrameBuffer = Startup.Info->Screen,
        Pixels = PanicScreen.Pixels,
        Rsdp = Firmware.Rsdp,
        Font = Labels.FontStart(),
        FontLength = (int)(Labels.FontEnd() - Labels.FontStart()),
        OnlineCpus = Cpus.Count,
    };

    private static MemoryStatistics DescribeMemory(in FrameAllocator frames) => new()
    {
        Total = PhysicalMemory.TotalBytes,
        Free = frames.FreeFrames * Limits.PageSize,
        TotalAbove4GB = PhysicalMemory.HighBytes,
        FreeAbove4GB = frames.FreeHighFrames * Limits.PageSize,
    };

    private static void AddCpus(StatisticsKind kind, ref Records records)
    {
        for (int index = 0; index < Cpus.Count; index++)
        {
            if (kind == StatisticsKind.Cpus)
            {
                records.Add(DescribeCpu(Cpus.At(index)));
            }
            else
            {
                records.Add(DescribeGuard(Cpus.At(index)));
            }
        }
    }

    private static CpuStatistics DescribeCpu(Cpu* cpu)
    {
        long interrupts = 0;
        for (int vector = Vectors.FirstLegacy; vector < Vectors.Count; vector++)
        {
            interrupts += cpu->InterruptCounts[vector];
        }

        return new CpuStatistics
        {
            Index = cpu->Index,
            ApicId = cpu->ApicId,
            ApicVersion = cpu->ApicVersion,
            UsesX2Apic = Apic.Local.IsExtended,
            ReadyThreads = Guard.State.RunQueues.ReadyCount(cpu->Index),
            RunningThread = cpu->Current->Id,
            IdleTime = cpu->Idle.CpuTime,
            Switches = cpu->Switches,
            Interrupts = interrupts,
        };
    }

    private static GuardStatistics DescribeGuard(Cpu* cpu) => new()
    {
        Entries = cpu->Guard.Entries,
        Epilogues = cpu->Guard.EpiloguesRun,
        Halts = cpu->Guard.Halts,
        LongestHold = Clock.ToNanoseconds((ulong)cpu->Guard.LongestHold),
        LongestInterruptsOff = Clock.ToNanoseconds(cpu->LongestInterruptsOff),
        DeepestQueue = cpu->Guard.DeepestQueue,
        QueueCapacity = EpilogueQueue.Capacity,
        IsTimingInterrupts = *Labels.TimingInterrupts(),
    };

    private static void AddThreads(StatisticsKind kind, ref Records records)
    {
        ref ThreadTable threads = ref Guard.State.Threads;
        for (NucleusThread* thread = threads.First; thread != null; thread = threads.After(thread))
        {
            if (kind == StatisticsKind.Bells)
            {
                AddBell(&thread->Timeout, ref records);
                continue;
            }

            records.Add(new ThreadStatistics
            {
                Id = thread->Id,
                ProcessId = thread->Process->Id,
                Name = thread->Name,
                Cpu = thread->Cpu,
                Activity = thread->Activity,
                Priority = thread->Priority,
                Affinity = thread->Affinity & Cpus.OnlineMask,
                CpuTime = thread->CpuTime,
            });
        }

        for (int index = 0; kind == StatisticsKind.Bells && index < Cpus.Count; index++)
        {
            AddBell(&Cpus.At(index)->Slice, ref records);
        }
    }

    private static void AddProcesses(ref Records records)
    {
        for (Process* process = Guard.State.Processes.First; process != null; process = process->Next)
        {
            long memory = process->Space.Tables.Frames * Limits.PageSize;
            records.Add(new ProcessStatistics
            {
                Id = process->Id,
                Threads = process->Threads,
                Memory = memory,
                CpuTime = process->CpuTime,
            });
        }
    }

    private static void AddBell(Bell* bell, ref Records records)
    {
        if (bell->IsPending)
        {
            var owner = (NucleusThread*)bell->Owner;
            long residual = Guard.State.Bellringer.Wheel.Residual(bell, Clock.Now());
            records.Add(new BellStatistics { Thread = owner->Id, Cpu = owner->Cpu, Name = owner->Name, Residual = residual });
        }
    }

    private static void AddInterrupts(ref Records records)
    {
        foreach (ref readonly InterruptLines.Driver driver in Guard.State.Lines.All)
        {
            if (driver.State == InterruptLines.DriverState.Attached)
            {
                records.Add(DescribeLine(driver));
            }
        }

        records.Add(DescribeVector(Vectors.Timer, "timer"u8));
        records.Add(DescribeVector(Vectors.Reschedule, "reschedule"u8));
        records.Add(DescribeVector(Vectors.CrossCall, "TLB flush or barrier"u8));
        records.Add(DescribeVector(Vectors.Wake, "wake"u8));
        records.Add(DescribeVector(Vectors.Stray, "stray"u8));
        records.Add(DescribeVector(Vectors.ApicError, "APIC error"u8));
        records.Add(DescribeVector(Vectors.Spurious, "spurious"u8));
        records.Add(DescribeVector(Vectors.Nmi, "NMI"u8));
    }

    private static InterruptStatistics DescribeLine(in InterruptLines.Driver driver)
    {
        InterruptStatistics line = DescribeVector((byte)(Vectors.FirstLine + driver.Line), driver.Name.Text);
        line.Line = driver.Line;
        if (InterruptLines.IsMessage(driver.Line))
        {
            line.Cpu = driver.MessageCpu;
            return line;
        }

        RedirectionEntry entry = IoApics.Read(driver.Line);
        line.Trigger = entry.Trigger;
        line.Polarity = entry.Polarity;
        line.IsMasked = !IoApics.IsAllowed(driver.Line);
        while (line.Cpu < Cpus.Count - 1 && Cpus.At(line.Cpu)->ApicId != entry.Destination)
        {
            line.Cpu++;
        }

        return line;
    }

    private static InterruptStatistics DescribeVector(byte vector, ReadOnlySpan<byte> name)
    {
        var record = new InterruptStatistics { Line = InterruptStatistics.NoLine, Vector = vector, Name = ShortName.From(name) };
        for (int index = 0; index < Cpus.Count; index++)
        {
            record.Counts[index] = Cpus.At(index)->InterruptCounts[vector];
        }

        return record;
    }

    /// <summary>Counts every record, and stores those that fit.</summary>
    private struct Records(CallerMemory target)
    {
        public long Count { get; private set; }

        public void Add<T>(T record)
            where T : unmanaged => target.TryWrite(record, Count++ * sizeof(T));
    }
}
