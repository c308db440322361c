using System.Runtime;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using CosmosKernel.Nucleus.Interrupts;
using CosmosKernel.Nucleus.Memory;
using CosmosKernel.Nucleus.Threads;
using CosmosKernel.Nucleus.Time;

namespace CosmosKernel.Nucleus.Boot;

/// <summary>Starts the other CPUs, one at a time, as they share the trampoline: SDM volume 3, 10.4.4. Level ½, at boot.</summary>
internal static unsafe class OtherCpus
{
    private const long InitDelay = 10 * Limits.NanosecondsPerMillisecond;
    private const long SecondStartupDelay = 200 * Limits.NanosecondsPerMicrosecond;

    // Generous, because a busy host may leave a virtual CPU waiting.
    private const long StartTimeout = 3 * Limits.NanosecondsPerSecond;
    private const ulong FirstTrampolinePage = 0x8000;
    private const ulong TrampolineLimit = 0x9_F000;
    private const int ParametersOffset = 8;

    private static Progress s_progress;

    private enum Progress
    {
        Called,
        Arrived,
        Abandoned,
    }

    public static void StartAll(ulong earlyRoot)
    {
        ulong page = FindTrampolinePage();
        bool anyReset = false;
        foreach (Topology.CpuEntry entry in Firmware.Topology.Cpus)
        {
            anyReset |= IsStartable(entry.ApicId) && Reset(entry.ApicId);
        }

        if (anyReset)
        {
            WaitWhileCalled(InitDelay);
        }

        foreach (Topology.CpuEntry entry in Firmware.Topology.Cpus)
        {
            bool mayStart = page != 0 && IsStartable(entry.ApicId) && Cpus.Count < Limits.MaxCpus;
            bool hasStarted = mayStart && TryStart(entry.ApicId, page, earlyRoot);
            if (!hasStarted && entry.ApicId != Cpus.First->ApicId)
            {
                Log.Write(Line.Of("smp: the CPU with APIC id "u8).Add(entry.ApicId).Add(" did not start, and is left out"u8));
            }
        }

        if (Firmware.Topology.SurplusCpus != 0)
        {
            Log.Write(Line.Of("smp: "u8).Add(Firmware.Topology.SurplusCpus).Add(" CPUs beyond the limit are left out"u8));
        }

        Log.Write(Line.Of("smp: "u8).Add(Cpus.Count).Add(Apic.Local.IsExtended ? " online, with x2APIC"u8 : " online, with xAPIC"u8));
    }

    private static bool IsStartable(uint apicId) => apicId != Cpus.First->ApicId && (Apic.Local.IsExtended || apicId < byte.MaxValue);

    private static bool Reset(uint apicId)
    {
        using var interrupts = InterruptsOff.Begin();
        return Apic.Local.SendInit(apicId);
    }

    private static bool TryStart(uint apicId, ulong page, ulong earlyRoot)
    {
        ulong size = Limits.RoundUpToPages((ulong)sizeof(Cpu));
        var cpu = (Cpu*)KernelSpace.Allocate(size);
        ulong stackTop = ThreadLifetime.AllocateNucleusStack();
        if (cpu == null || stackTop == 0)
        {
            Advice.TooLittleMemory();
        }

        Cpus.Prepare(cpu, stackTop);
        NativeBytes.Move(DirectMap.At(page), Labels.TrampolineStart(), (ulong)(Labels.TrampolineEnd() - Labels.TrampolineStart()));
        var parameters = (TrampolineParameters*)DirectMap.At(page + ParametersOffset);
        *parameters = new TrampolineParameters { EarlyRoot = earlyRoot, StackTop = stackTop, Cpu = cpu };
        Interlocked.Exchange(ref s_progress, Progress.Called);
        if (!Call(apicId, page, SecondStartupDelay) && !Call(apicId, page, StartTimeout)
            && Interlocked.CompareExchange(ref s_progress, Progress.Abandoned, Progress.Called) == Progress.Called)
        {
            // Should it come late after all, it must not run on the next CPU's stack. Its own memory stays, for the same reason.
            Reset(apicId);
            return false;
        }

        Cpus.Add(cpu);
        Guard.State.RunQueues.AddCpu(cpu->Index);
        return true;
    }

    private static bool Call(uint apicId, ulong page, long patience)
    {
        using (InterruptsOff.Begin())
        {
            Apic.Local.SendStartup(apicId, page);
        }

        WaitWhileCalled(patience);
        return Interlocked.CompareExchange(ref s_progress, Progress.Arrived, Progress.Arrived) == Progress.Arrived;
    }

    // Reading the clock all the while also keeps it fresh for the newcomer to join.
    private static void WaitWhileCalled(long duration)
    {
        long deadline = Clock.Now() + duration;
        while (Interlocked.CompareExchange(ref s_progress, Progress.Called, Progress.Called) == Progress.Called && Clock.Now() < deadline)
        {
            X86Base.Pause();
        }
    }

    private static ulong FindTrampolinePage()
    {
        foreach (MemoryRegion region in Startup.Info->Regions)
        {
            ulong page = Limits.RoundUpToPages(Math.Max(region.Start, FirstTrampolinePage));
            bool isFree = region.IsUsable && page + Limits.PageSize <= Math.Min(region.End, TrampolineLimit);
            for (int part = 0; part < BootInfo.LoadedParts; part++)
            {
                isFree &= !BootInfo.LoadedPart(Startup.Info, part).Overlaps(page, Limits.PageSize);
            }

            if (isFree)
            {
                return page;
            }
        }

        return 0;
    }

    [RuntimeExport("nucleus_enter_kernel_space")]
    public static void EnterKernelSpace()
    {
        CpuFeatures.Enable();
        Instructions.WriteCr3(KernelSpace.Space->Root);
    }

    [RuntimeExport("nucleus_join")]
    public static void Join(Cpu* cpu)
    {
        DescriptorTables.Load(cpu);
        Apic.Enable(cpu, Firmware.Topology);
        Clock.Join();
        MachineChecks.Enable(cpu);
        Interlocked.CompareExchange(ref s_progress, Progress.Arrived, Progress.Called);
        Threads.Idling.Run();
    }

    [StructLayout(LayoutKind.Sequential)]
    private struct TrampolineParameters
    {
        public ulong EarlyRoot;
        public ulong StackTop;
        public Cpu* Cpu;
    }
}
