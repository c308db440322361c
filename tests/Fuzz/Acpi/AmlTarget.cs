using AmlDump;

namespace CosmosKernel.Fuzz.Acpi;

/// <summary>The input is a DSDT's code.</summary>
internal sealed class AmlTarget : IFuzzTarget
{
    public string Assembly => "CosmosKernel.Acpi";

    public IEnumerable<byte[]> Seeds() => Directory.GetFiles(Iasl.SourceFolder).Select(file => Iasl.Compile(File.ReadAllText(file))[TableBuilder.HeaderLength..]);

    public void Run(byte[] input) => Exerciser.RunCode(input);
}
