using System.Runtime;
using CosmosKernel.Nucleus.Entropy;
using CosmosKernel.Nucleus.Interrupts;
using CosmosKernel.Nucleus.Memory;
using CosmosKernel.Nucleus.Threads;
using CosmosKernel.Nucleus.Time;

namespace CosmosKernel.Nucleus.Boot;

/// <summary>The first CPU's way from the loader to the thread that starts the .NET runtime.</summary>
internal static unsafe class Startup
{
    private const ulong MainStackSize = 8 * 1024 * 1024;
    private const int BytesPerKilobyte = 1024;

    public static BootInfo* Info { get; private set; }

    [RuntimeExport("nucleus_start")]
    public static void Start(ulong bootInfo, ulong stackTop, ulong earlyRoot)
    {
        Cpu* cpu = Cpus.First;
        Info = (BootInfo*)DirectMap.At(bootInfo);

        CpuFeatures.Detect();
        CpuFeatures.Enable();
        Cpus.Prepare(cpu, stackTop);
        DescriptorTables.BuildIdt();
        DescriptorTables.Load(cpu);                 // from here a fault is a panic, and not a reset
        PanicScreen.UseEarlyMapping(Info->Screen);
        MachineChecks.Enable(cpu);
        LegacyPics.Mask();
        Instructions.EnableInterrupts();

        using (var key = Guard.Enter())
        {
            StartMemory();
            Firmware.Read(Info);                    // the MADT and the PM timer
            if (!CpuFeatures.HasApic || Firmware.Topology.IoApics.IsEmpty)
            {
                Advice.NoIoApic();
            }

            Apic.Map();
            Apic.Enable(cpu, Firmware.Topology);
            IoApics.Initialize(Firmware.Topology);  // every line masked
            Timers.Calibrate();                     // the clock runs
            Randomness.Seed();
            Cpus.Add(cpu);
            key.State.RunQueues.AddCpu(cpu->Index);
            OtherCpus.StartAll(earlyRoot);
            StartMainThread();
            Guard.RestartHold();                    // the boot kept nobody waiting
        }

        Idling.Run();
    }

    private static void StartMemory()
    {
        Process.Kernel->Id = Process.KernelId;
        PhysicalMemory.AddLowMemory(Info);
        KernelSpace.Build(Info);
        ulong screen = Info->Screen.PhysicalAddress;
        ulong screenSize = (ulong)(Info->Screen.BytesPerRow * Info->Screen.Height);
        byte* pixels = screen == 0 ? null : KernelSpace.MapAtBoot(screen, screenSize, Caching.WriteCombining);
        Instructions.WriteCr3(KernelSpace.Space->Root);
        PanicScreen.Use(Info->Screen, pixels);
        PhysicalMemory.AddHighMemory(Info);
        if (PhysicalMemory.TotalBytes < Advice.MinimumMemory)
        {
            Advice.TooLittleMemory();
        }

        Log.Write(Line.Of("memory: "u8).Add(PhysicalMemory.TotalBytes / BytesPerKilobyte).Add(" KB, of which "u8)
            .Add(PhysicalMemory.HighBytes / BytesPerKilobyte).Add(" KB above 4 GB"u8));
    }

    private static void StartMainThread()
    {
        long id = ThreadLifetime.Start(Process.Kernel, new ThreadDescription { Entry = Labels.RuntimeStart(), StackSize = MainStackSize });
        if (id < 0)
        {
            Advice.TooLittleMemory();
        }

        Guard.State.Threads.Find(id)->Name = ShortName.From("main"u8);
    }
}
