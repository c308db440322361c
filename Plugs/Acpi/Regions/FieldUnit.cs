using CosmosKernel.Acpi.Aml;
using CosmosKernel.Acpi.Objects;

namespace CosmosKernel.Acpi.Regions;

/// <summary>A field in hardware, which is reached in aligned accesses of one size.</summary>
internal abstract class FieldUnit(AmlType type, FieldAccess access, long bitOffset, int bitLength) : Field(type, bitOffset, bitLength)
{
    public FieldAccess Access { get; } = access;

    private int AccessBits => Access.Size * Bits.PerByte;

    /// <summary>Writes an index or bank register, which must be wide enough.</summary>
    protected static void Select(Evaluation evaluation, Field register, ulong value)
    {
        if (value > Bits.Mask(register.BitLength))
        {
            throw new AcpiException(
                AmlError.RegisterLimit, $"0x{value:X} does not fit an index or bank register of {register.BitLength} bits");
        }

        register.WriteInteger(evaluation, value);
    }

    protected abstract ulong ReadUnit(Evaluation evaluation, ulong offset);

    protected abstract void WriteUnit(Evaluation evaluation, ulong offset, ulong value);

    protected sealed override void ReadBits(Evaluation evaluation, Span<byte> destination)
    {
        using var hold = new FieldHold(evaluation, Access);
        for (int done = 0; done < BitLength;)
        {
            (ulong offset, int shift, int count) = UnitAt(evaluation, done);
            Bits.Write(destination, done, count, ReadUnit(evaluation, offset) >> shift);
            done += count;
        }
    }

    protected sealed override void WriteBits(Evaluation evaluation, ReadOnlySpan<byte> source)
    {
        using var hold = new FieldHold(evaluation, Access);
        for (int done = 0; done < BitLength;)
        {
            (ulong offset, int shift, int count) = UnitAt(evaluation, done);
            ulong others = count == AccessBits ? 0 : Access.UpdateRule switch
            {
                UpdateRule.Preserve => ReadUnit(evaluation, offset),
                UpdateRule.WriteAsOnes => ulong.MaxValue,
                UpdateRule.WriteAsZeros => 0,
                _ => throw new AcpiException("a field has an unknown update rule"),
            };
            ulong value = (others & ~(Bits.Mask(count) << shift)) | (Bits.Read(source, done, count) << shift);
            WriteUnit(evaluation, offset, value & Bits.Mask(AccessBits));
            done += count;
        }
    }

    /// <summary>The access that holds a bit of the field, and which of its bits are the field's from there on.</summary>
    private (ulong Offset, int Shift, int Count) UnitAt(Evaluation evaluation, int bit)
    {
        evaluation.Work(1);
        (long unit, long shift) = Math.DivRem(BitOffset + bit, AccessBits);
        return ((ulong)(unit * Access.Size), (int)shift, Math.Min(AccessBits - (int)shift, BitLength - bit));
    }
}
