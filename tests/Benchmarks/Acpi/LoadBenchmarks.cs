using AmlDump;
using BenchmarkDotNet.Attributes;
using CosmosKernel.Acpi.Tables;

namespace CosmosKernel.Benchmarks.Acpi;

/// <summary>Loading the largest machine in ACPI_CORPUS. acpiexec runs as a process, so subtract its run with the smallest.</summary>
public class LoadBenchmarks
{
    private string[] _largest;
    private string[] _smallest;
    private AcpiTable[] _tables;

    [GlobalSetup]
    public void Read()
    {
        string corpus = Environment.GetEnvironmentVariable("ACPI_CORPUS") ?? throw new InvalidOperationException("ACPI_CORPUS does not name a folder of machines' tables.");
        string[][] machines = [.. Directory.GetDirectories(corpus)
            .Select(MachineFolder.CodeFiles)
            .OrderBy(files => files.Sum(file => new FileInfo(file).Length))];
        (_smallest, _largest) = (machines[0], machines[^1]);
        _tables = [.. _largest.Select(file => new AcpiTable(File.ReadAllBytes(file)))];
    }

    [Benchmark]
    public object Load()
    {
        var host = new SimulatedHost();
        Array.ForEach(_tables, table => table.Verify(host));
        return host.Load(_tables);
    }

    [Benchmark]
    public string AcpiexecLargest() => new Acpiexec(_largest).Run();

    [Benchmark]
    public string AcpiexecSmallest() => new Acpiexec(_smallest).Run();
}
