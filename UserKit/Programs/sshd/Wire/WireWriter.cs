using System.Buffers;
using System.Buffers.Binary;
using System.Text;

namespace CosmosKernel.Sshd.Wire;

/// <summary>Writes the types of RFC 4251, 5.</summary>
internal sealed class WireWriter()
{
    private readonly ArrayBufferWriter<byte> _bytes = new();

    public WireWriter(Message message)
        : this() => Byte((byte)message);

    public ReadOnlySpan<byte> Written => _bytes.WrittenSpan;

    public WireWriter Byte(byte value) => Raw([value]);

    public WireWriter Flag(bool value) => Byte(value ? (byte)1 : (byte)0);

    public WireWriter Number(uint value)
    {
        BinaryPrimitives.WriteUInt32BigEndian(_bytes.GetSpan(sizeof(uint)), value);
        _bytes.Advance(sizeof(uint));
        return this;
    }

    public WireWriter LongNumber(ulong value)
    {
        BinaryPrimitives.WriteUInt64BigEndian(_bytes.GetSpan(sizeof(ulong)), value);
        _bytes.Advance(sizeof(ulong));
        return this;
    }

    public WireWriter Blob(ReadOnlySpan<byte> value) => Number((uint)value.Length).Raw(value);

    public WireWriter Text(string value) => Blob(Encoding.UTF8.GetBytes(value));

    public WireWriter Names(IEnumerable<string> names) => Text(string.Join(',', names));

    /// <summary>An <c>mpint</c>, from the big-endian bytes of a number that is not negative.</summary>
    public WireWriter Magnitude(ReadOnlySpan<byte> value)
    {
        value = value.TrimStart((byte)0);
        bool looksNegative = value is [> (byte)sbyte.MaxValue, ..];
        return looksNegative ? Blob([0, .. value]) : Blob(value);
    }

    public WireWriter Raw(ReadOnlySpan<byte> value)
    {
        _bytes.Write(value);
        return this;
    }

    public WireWriter Clear()
    {
        _bytes.ResetWrittenCount();
        return this;
    }
}
