using CosmosKernel.Acpi.Aml;
using CosmosKernel.Acpi.Objects;

namespace CosmosKernel.Acpi.Regions;

/// <summary>A field of a region that shows one of several banks. The bank is selected before every access.</summary>
internal sealed class BankField(OperationRegion region, Field selector, ulong bank, FieldAccess access, long bitOffset, int bitLength)
    : FieldUnit(AmlType.BankField, access, bitOffset, bitLength)
{
    protected override ulong ReadUnit(Evaluation evaluation, ulong offset)
    {
        Select(evaluation, selector, bank);
        return region.Read(evaluation.Namespace.Handlers, offset, Access.Size);
    }

    protected override void WriteUnit(Evaluation evaluation, ulong offset, ulong value)
    {
        Select(evaluation, selector, bank);
        region.Write(evaluation.Namespace.Handlers, offset, Access.Size, value);
    }
}
