using CosmosKernel.Acpi.Aml;
using CosmosKernel.Acpi.Objects;

namespace CosmosKernel.Acpi.Regions;

/// <summary>A field whose declaration failed. Its name exists, and using it tells what went wrong.</summary>
internal sealed class BrokenField(AmlType type, AcpiException reason) : Field(type, bitOffset: 0, bitLength: Bits.PerWord)
{
    protected override void ReadBits(Evaluation evaluation, Span<byte> destination) => throw Failure();

    protected override void WriteBits(Evaluation evaluation, ReadOnlySpan<byte> source) => throw Failure();

    private AcpiException Failure() => new(reason.Kind, $"a field cannot be used: {reason.Message}");
}
