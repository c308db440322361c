using System.Buffers.Binary;
using CosmosKernel.Acpi.Aml;
using CosmosKernel.Acpi.Objects;

namespace CosmosKernel.Acpi.Regions;

/// <summary>A run of bits in a buffer or in hardware, which reads as an integer if it fits one and else as a buffer.</summary>
internal abstract class Field(AmlType type, long bitOffset, int bitLength) : AmlObject(type)
{
    public long BitOffset { get; } = bitOffset;

    public int BitLength { get; } = bitLength;

    protected virtual bool IsAlwaysBuffer => false;

    /// <summary>Takes the place of a field of the same name, which keeps its kind in listings.</summary>
    public Field Replacing(Field older)
    {
        Type = older.Type;
        return this;
    }

    public virtual AmlValue Read(Evaluation evaluation)
    {
        if (BitLength <= evaluation.Converter.IntegerBits && !IsAlwaysBuffer)
        {
            return ReadInteger(evaluation);
        }

        byte[] bytes = evaluation.AllocateBytes((ulong)Bits.ToBytes(BitLength));
        ReadBits(evaluation, bytes);
        return new AmlBuffer(bytes);
    }

    /// <summary>Writes a value, cut or padded with zeros to fit, and returns what the store yields.</summary>
    public virtual AmlValue Write(Evaluation evaluation, AmlValue value)
    {
        if (value.Object is AmlBytes source)
        {
            WriteBits(evaluation, source.Bytes);
        }
        else
        {
            WriteInteger(evaluation, evaluation.Converter.ToInteger(value));
        }

        return value;
    }

    public ulong ReadInteger(Evaluation evaluation)
    {
        if (BitLength > Bits.PerWord)
        {
            throw new AcpiException($"a field of {BitLength} bits is too wide for a register");
        }

        Span<byte> bytes = stackalloc byte[sizeof(ulong)];
        bytes.Clear();
        ReadBits(evaluation, bytes);
        return BinaryPrimitives.ReadUInt64LittleEndian(bytes);
    }

    public void WriteInteger(Evaluation evaluation, ulong value)
    {
        Span<byte> bytes = stackalloc byte[sizeof(ulong)];
        BinaryPrimitives.WriteUInt64LittleEndian(bytes, value);
        WriteBits(evaluation, bytes);
    }

    protected abstract void ReadBits(Evaluation evaluation, Span<byte> destination);

    protected abstract void WriteBits(Evaluation evaluation, ReadOnlySpan<byte> source);
}
