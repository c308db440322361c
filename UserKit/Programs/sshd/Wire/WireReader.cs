using System.Buffers.Binary;
using System.Text;

namespace CosmosKernel.Sshd.Wire;

/// <summary>Reads the types of RFC 4251, 5. Going past the end is a <see cref="ProtocolException"/>.</summary>
internal sealed class WireReader(ReadOnlyMemory<byte> bytes)
{
    private const int LongestName = 64;

    private int _position;

    public ReadOnlySpan<byte> Whole => bytes.Span;

    public ReadOnlySpan<byte> Consumed => bytes.Span[.._position];

    public bool IsAtEnd => _position == bytes.Length;

    public byte Byte() => Raw(sizeof(byte))[0];

    public bool Flag() => Byte() != 0;

    public uint Number() => BinaryPrimitives.ReadUInt32BigEndian(Raw(sizeof(uint)));

    public ulong LongNumber() => BinaryPrimitives.ReadUInt64BigEndian(Raw(sizeof(ulong)));

    public ReadOnlySpan<byte> Blob() => Raw(Number());

    public string Text() => Encoding.UTF8.GetString(Blob());

    /// <summary>The name of an algorithm, a service or a request.</summary>
    public string Name() => Text() is { Length: <= LongestName } name ? name : throw new ProtocolException("a name is too long");

    public string[] Names() => Text().Split(',');

    public ReadOnlySpan<byte> Raw(uint count)
    {
        if (count > bytes.Length - _position)
        {
            throw new ProtocolException("a message is cut short");
        }

        _position += (int)count;
        return bytes.Span[(_position - (int)count).._position];
    }
}
