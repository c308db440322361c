using System.Buffers.Binary;
using System.Diagnostics;
using System.Security.Cryptography;
using CosmosKernel.Sshd.Wire;

namespace CosmosKernel.Sshd.Transport;

/// <summary>The packets that go one way (RFC 4253, 6): their frame, their count and their cipher. Not thread-safe.</summary>
internal sealed class Direction(Line line)
{
    private const int HeaderSize = PacketCipher.LengthSize + sizeof(byte);
    private const int LeastPadding = 4;

    private static readonly TimeSpan TimePerKey = TimeSpan.FromHours(1);

    private PacketCipher _cipher = new();
    private byte[] _outgoing = [];
    private long _bytes;
    private long _keyedAt = Stopwatch.GetTimestamp();

    /// <summary>The number of the next packet.</summary>
    public uint Sequence { get; private set; }

    public bool NeedsNewKeys(long bytesPerKey) => _bytes >= bytesPerKey || Stopwatch.GetElapsedTime(_keyedAt) >= TimePerKey;

    public void Use(PacketCipher cipher, bool countsAnew)
    {
        _cipher = cipher;
        _bytes = 0;
        _keyedAt = Stopwatch.GetTimestamp();
        Sequence = countsAnew ? 0 : Sequence;
    }

    /// <summary>Returns a payload of at least one byte, which lasts until the next read.</summary>
    public ReadOnlyMemory<byte> Read()
    {
        long size = PacketCipher.LengthSize + (long)_cipher.ReadLength(line.Peek(_cipher.HeadSize).Span, Sequence);
        if (size <= HeaderSize + LeastPadding || size > Line.LongestPacket || (size - _cipher.UnpaddedSize) % _cipher.BlockSize != 0)
        {
            throw PacketCipher.Damaged();
        }

        Memory<byte> packet = line.Peek((int)size + _cipher.TagSize);
        _cipher.Open(packet.Span, Sequence++);
        line.Skip(packet.Length);
        _bytes += packet.Length;
        int padding = packet.Span[PacketCipher.LengthSize];
        int length = (int)size - HeaderSize - padding;
        return padding >= LeastPadding && length > 0 ? packet.Slice(HeaderSize, length) : throw PacketCipher.Damaged();
    }

    public void Write(ReadOnlySpan<byte> payload)
    {
        int padding = _cipher.BlockSize - ((HeaderSize + payload.Length - _cipher.UnpaddedSize) % _cipher.BlockSize);
        padding += padding < LeastPadding ? _cipher.BlockSize : 0;
        int size = HeaderSize + payload.Length + padding;
        if (_outgoing.Length < size + _cipher.TagSize)
        {
            _outgoing = new byte[size + _cipher.TagSize];
        }

        Span<byte> packet = _outgoing.AsSpan(0, size + _cipher.TagSize);
        BinaryPrimitives.WriteInt32BigEndian(packet, size - PacketCipher.LengthSize);
        packet[PacketCipher.LengthSize] = (byte)padding;
        payload.CopyTo(packet[HeaderSize..]);
        RandomNumberGenerator.Fill(packet[(size - padding)..size]);
        _cipher.Seal(packet, Sequence++);
        _bytes += packet.Length;
        line.Write(packet);
    }
}
