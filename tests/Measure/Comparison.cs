using System.Diagnostics;
using System.Text.RegularExpressions;

namespace CosmosKernel.Measure;

/// <summary>Boots CosmosKernel and Linux in turn on the same QEMU machine, and prints the medians side by side.</summary>
internal static class Comparison
{
    private const string LinuxPrompt = "linux> ";
    private const double Megabyte = 1 << 20;
    private const double MicrosecondsSlept = 1000;

    private static readonly TimeSpan IdleTime = TimeSpan.FromSeconds(3);

    private static readonly (string Name, string Title, double Target)[] Rows =
    [
        ("launch", "Launch to prompt (s)", 0.2),
        ("yield", "Thread.Yield (µs)", 0.5),
        ("wake-round-trip", "Wake-up round trip (µs)", 0.5),
        ("thread-start-join", "Thread start and join (µs)", 0.5),
        ("sleep-1ms", "Sleep(1), time beyond 1 ms (µs)", 0.7),
        ("allocate-in-parallel", "Parallel allocation (µs)", 1.0),
        ("process", "Start and end of `hello` (ms)", 0.5),
        ("file", "Write, then read, 32 MB on FAT32 (ms)", 1.0),
        ("read-clock", "Read the clock (µs)", 1.0),
        ("file-exists", "`File.Exists` (µs)", 1.0),
        ("file-is-missing", "`File.Exists` of a missing file (µs)", 1.0),
        ("read-4k", "Read 4 KB (µs)", 1.0),
        ("read-4k-on-two-threads", "Read 4 KB, on two threads (µs)", 1.0),
        ("create-write-delete", "Create, write and delete a file (µs)", 1.0),
        ("pipe-64k", "64 KB through a pipe (µs)", 1.0),
        ("fresh-16m", "Touch and free 16 MB (µs)", 1.0),
    ];

    public static MachineSpec Spec { get; } = new() { Cpus = 2, MemoryMB = 512, CpuModel = "qemu64" };

    public static string BenchFile(params string[] names) => Path.Combine([Images.Artifacts, "bench", .. names]);

    public static void Run(int runs)
    {
        Samples linux = new(), programs = new(), kernel = new();
        for (int run = 1; run <= runs; run++)
        {
            Console.Error.WriteLine($"Run {run} of {runs}");
            MeasureLinux(linux);
            MeasurePrograms(programs);
            MeasureKernel(kernel);
        }

        Console.WriteLine("| Measure | Linux | Ring 3 | Ratio | Kernel | Ratio | Target |\n|---|--:|--:|--:|--:|--:|--:|");
        foreach ((string name, string title, double target) in Rows)
        {
            double? Of(Samples system) => system.Median(name) - (name == "sleep-1ms" ? MicrosecondsSlept : 0);
            string Beside(Samples ours) => $"{Of(ours):G3} | {Of(ours) / Of(linux):F2}";
            Console.WriteLine($"| {title} | {Of(linux):G3} | {Beside(programs)} | {Beside(kernel)} | {target:F1} |");
        }

        Console.WriteLine($"""

            | Measure | CosmosKernel |
            |---|--:|
            | Speed-up of CPU-bound tasks from 1 to 2 CPUs | {programs.Median("compute-alone") / programs.Median("compute"):F2} |
            | QEMU's use of a host CPU at an idle prompt | {programs.Median("idle"):F2}% |
            | Memory in use at the prompt | {programs.Median("memory"):F1} MB |
            | Size of the ISO | {new FileInfo(Images.Shipped).Length / Megabyte:F1} MB |
            | Longest time with interrupts off, under `stress 5` | {programs.Median("interrupts-off"):F0} µs |
            """);
    }

    private static void MeasureLinux(Samples samples)
    {
        static string Run(Machine machine, string command)
        {
            machine.Send(command + "\r");
            return machine.WaitFor(LinuxPrompt);
        }

        using (Machine machine = Launch(Spec with { Image = BenchFile("cloud", "linux.iso") }, LinuxPrompt, samples))
        {
            samples.AddLines(Run(machine, "workload; timings process /bin/hello; services"));
        }

        using var disk = new ScratchDisk();
        using Machine withDisk = Launch(WithAhci(disk) with { Image = BenchFile("generic", "linux.iso") }, LinuxPrompt, new Samples());
        samples.AddLines(Run(withDisk, "mount-disk && timings file /disk0"));
    }

    private static void MeasurePrograms(Samples samples)
    {
        using var disk = new ScratchDisk();
        disk.AddPrograms([.. ((string[])["timings", "services"]).Select(name => (name, File.ReadAllBytes(Images.Program(name))))]);
        using (Machine machine = Launch(Spec, "cosmos:/> ", samples))
        {
            // As on Linux, the workload starts at the first prompt.
            samples.Add("memory", machine.MemoryInUse(collect: false) / Megabyte);
            samples.AddLines(machine.Run("workload"));
            Thread.Sleep(IdleTime);
            TimeSpan before = machine.Qemu.HostCpuTime;
            Thread.Sleep(IdleTime);
            samples.Add("idle", 100 * ((machine.Qemu.HostCpuTime - before) / IdleTime));
            Match off = Regex.Match(machine.Run("guard --start; stress 5; guard --stop"), @"interrupts off: ([\d.]+) (\w+)");
            samples.Add(
                "interrupts-off",
                double.Parse(off.Groups[1].Value) * off.Groups[2].Value switch { "ns" => 1e-3, "ms" => 1e3, "s" => 1e6, _ => 1 });
        }

        using (var machine = Machine.Boot(WithAhci(disk)))
        {
            samples.AddLines(machine.Run("timings process /bin/hello; services; timings file /disk0; timings compute"));
        }

        using var single = Machine.Boot(WithAhci(disk) with { Cpus = 1 });
        samples.AddLines(single.Run("timings compute").Replace("compute", "compute-alone", StringComparison.Ordinal));
    }

    private static void MeasureKernel(Samples samples)
    {
        using var disk = new ScratchDisk();
        using var machine = Machine.Start(WithAhci(disk) with { Image = BenchFile("WorkloadKernel.iso") });
        samples.AddLines(machine.WaitFor("done\n"));
    }

    private static MachineSpec WithAhci(ScratchDisk disk) => Spec with { Chipset = "q35", Disks = [disk.Path] };

    private static Machine Launch(MachineSpec spec, string prompt, Samples samples)
    {
        long start = Stopwatch.GetTimestamp();
        var machine = Machine.Start(spec);
        machine.WaitFor(prompt);
        samples.Add("launch", Stopwatch.GetElapsedTime(start).TotalSeconds);
        return machine;
    }
}
