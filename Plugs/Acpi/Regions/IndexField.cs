using CosmosKernel.Acpi.Aml;
using CosmosKernel.Acpi.Objects;

namespace CosmosKernel.Acpi.Regions;

/// <summary>A field behind a pair of registers: one takes the byte offset, and the other then holds the data.</summary>
internal sealed class IndexField(Field index, Field data, FieldAccess access, long bitOffset, int bitLength)
    : FieldUnit(AmlType.IndexField, access, bitOffset, bitLength)
{
    protected override ulong ReadUnit(Evaluation evaluation, ulong offset)
    {
        Select(evaluation, index, offset);
        return data.ReadInteger(evaluation);
    }

    protected override void WriteUnit(Evaluation evaluation, ulong offset, ulong value)
    {
        Select(evaluation, index, offset);
        data.WriteInteger(evaluation, value);
    }
}
