using CosmosKernel.Tests.Host.Storage;

namespace CosmosKernel.Fuzz.Storage;

/// <summary>The input is a disk: partition tables, FAT, exFAT and ISO 9660.</summary>
internal sealed class DiskTarget : IFuzzTarget
{
    public string Assembly => "CosmosKernel.Storage";

    public IEnumerable<byte[]> Seeds() => DiskExerciser.Samples();

    public void Run(byte[] input) => DiskExerciser.Run(input);
}
