using AmlDump;

namespace CosmosKernel.Fuzz.Acpi;

/// <summary>The input is physical memory that starts with a root pointer.</summary>
internal sealed class AcpiTablesTarget : IFuzzTarget
{
    public string Assembly => "CosmosKernel.Acpi";

    public IEnumerable<byte[]> Seeds() => [Exerciser.SampleMemory()];

    public void Run(byte[] input) => Exerciser.RunMemory(input);
}
