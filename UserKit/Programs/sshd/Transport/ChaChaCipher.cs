using System.Buffers.Binary;
using System.Security.Cryptography;
using Org.BouncyCastle.Crypto.Engines;
using Org.BouncyCastle.Crypto.Macs;
using Org.BouncyCastle.Crypto.Parameters;

namespace CosmosKernel.Sshd.Transport;

/// <summary><c>chacha20-poly1305@openssh.com</c>. The length has a key of its own, and the sequence number is the nonce.</summary>
internal sealed class ChaChaCipher(byte[] keys) : PacketCipher
{
    public const int KeysSize = 2 * KeySize;

    private const int KeySize = 32;
    private const int StreamBlockSize = 64;

    private readonly KeyParameter _bodyKey = new(keys.AsSpan(0, KeySize));
    private readonly KeyParameter _lengthKey = new(keys.AsSpan(KeySize, KeySize));
    private readonly ChaChaEngine _engine = new();
    private readonly Poly1305 _mac = new();

    public override int TagSize => 16;

    public override int UnpaddedSize => LengthSize;

    public override uint ReadLength(Span<byte> head, uint sequence)
    {
        Span<byte> length = stackalloc byte[LengthSize];
        Begin(_lengthKey, sequence);
        _engine.ProcessBytes(head, length);
        return BinaryPrimitives.ReadUInt32BigEndian(length);
    }

    public override void Open(Span<byte> packet, uint sequence)
    {
        Span<byte> tag = stackalloc byte[TagSize];
        BeginBody(sequence);
        _mac.BlockUpdate(packet[..^TagSize]);
        _mac.DoFinal(tag);
        if (!CryptographicOperations.FixedTimeEquals(tag, packet[^TagSize..]))
        {
            throw Damaged();
        }

        Span<byte> body = packet[LengthSize..^TagSize];
        _engine.ProcessBytes(body, body);
    }

    public override void Seal(Span<byte> packet, uint sequence)
    {
        Begin(_lengthKey, sequence);
        _engine.ProcessBytes(packet[..LengthSize], packet);
        BeginBody(sequence);
        Span<byte> body = packet[LengthSize..^TagSize];
        _engine.ProcessBytes(body, body);
        _mac.BlockUpdate(packet[..^TagSize]);
        _mac.DoFinal(packet[^TagSize..]);
    }

    private void Begin(KeyParameter key, uint sequence)
    {
        Span<byte> nonce = stackalloc byte[sizeof(ulong)];
        BinaryPrimitives.WriteUInt64BigEndian(nonce, sequence);
        _engine.Init(forEncryption: true, new ParametersWithIV(key, nonce));
    }

    // The stream's first block gives the key of the tag.
    private void BeginBody(uint sequence)
    {
        Span<byte> first = stackalloc byte[StreamBlockSize];
        Begin(_bodyKey, sequence);
        _engine.ProcessBytes(first, first);
        _mac.Init(new KeyParameter(first[..KeySize]));
    }
}
