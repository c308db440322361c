using AmlDump;
using BenchmarkDotNet.Attributes;
using CosmosKernel.Acpi;
using CosmosKernel.Acpi.Tables;

namespace CosmosKernel.Benchmarks.Acpi;

/// <summary>A million rounds of arithmetic in a While loop, here and in acpiexec.</summary>
public class LoopBenchmarks
{
    private const string Source = """
        Method (LOOP)
        {
            Local0 = 0
            Local1 = 0
            While (Local0 < 1000000) { Local1 = (Local1 + Local0 * 3) ^ (Local0 >> 1)  Local0++ }
            Return (Local1)
        }
        """;

    private AcpiNamespace _namespace;
    private string _file;

    [GlobalSetup]
    public void Compile()
    {
        byte[] table = Iasl.Compile(Source);
        File.WriteAllBytes(_file = Path.GetTempFileName(), table);
        _namespace = new SimulatedHost().Load([new AcpiTable(table)]);
    }

    [GlobalCleanup]
    public void Delete() => File.Delete(_file);

    [Benchmark]
    public ulong Loop() => _namespace.Evaluate(_namespace.Find("LOOP")).Integer;

    [Benchmark(Baseline = true)]
    public string AcpiexecLoop()
    {
        string output = new Acpiexec(_file) { LoopSeconds = 300 }.Run("evaluate LOOP");
        return output.Contains("[Integer]", StringComparison.Ordinal) ? output : throw new InvalidDataException(output);
    }
}
