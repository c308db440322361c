using CosmosKernel.Acpi.Aml;
using CosmosKernel.Acpi.Objects;

namespace CosmosKernel.Acpi.Regions;

/// <summary>Some bits of a buffer. One made by CreateField reads as a buffer, however short.</summary>
internal sealed class BufferField(AmlBuffer buffer, long bitOffset, int bitLength, bool isAlwaysBuffer) : Field(AmlType.BufferField, bitOffset, bitLength)
{
    protected override bool IsAlwaysBuffer => isAlwaysBuffer;

    protected override void ReadBits(Evaluation evaluation, Span<byte> destination) => Copy(evaluation, buffer.Bytes, BitOffset, destination, 0);

    protected override void WriteBits(Evaluation evaluation, ReadOnlySpan<byte> source) =>
        Copy(evaluation, source.Overlaps(buffer.Bytes) ? source.ToArray() : source, 0, buffer.Bytes, BitOffset);

    private void Copy(Evaluation evaluation, ReadOnlySpan<byte> source, long from, Span<byte> destination, long to)
    {
        evaluation.Work(BitLength / Bits.PerWord);
        for (int done = 0; done < BitLength; done += Bits.PerWord)
        {
            int count = Math.Min(Bits.PerWord, BitLength - done);
            Bits.Write(destination, to + done, count, Bits.Read(source, from + done, count));
        }
    }
}
