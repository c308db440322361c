using System.Buffers.Binary;
using Org.BouncyCastle.Crypto;
using Org.BouncyCastle.Crypto.Modes;
using Org.BouncyCastle.Crypto.Parameters;

namespace CosmosKernel.Sshd.Transport;

/// <summary>AES-GCM (RFC 5647). The length stays readable, and the nonce counts the packets.</summary>
internal sealed class GcmCipher(byte[] key, byte[] nonce) : PacketCipher
{
    public const int NonceSize = 12;

    private const int BitsPerByte = 8;

    private readonly GcmBlockCipher _cipher = new(AesUtilities.CreateEngine());

    // Null after the first packet, which keeps the expanded key.
    private KeyParameter? _newKey = new(key);

    public override int BlockSize => 16;

    public override int TagSize => 16;

    public override int UnpaddedSize => LengthSize;

    public override void Open(Span<byte> packet, uint sequence)
    {
        try
        {
            Process(forEncryption: false, packet, packet[LengthSize..]);
        }
        catch (InvalidCipherTextException)
        {
            throw Damaged();
        }
    }

    public override void Seal(Span<byte> packet, uint sequence) => Process(forEncryption: true, packet, packet[LengthSize..^TagSize]);

    private void Process(bool forEncryption, Span<byte> packet, ReadOnlySpan<byte> input)
    {
        _cipher.Init(forEncryption, new AeadParameters(_newKey, TagSize * BitsPerByte, [.. nonce]));
        _newKey = null;
        Span<byte> counter = nonce.AsSpan(NonceSize - sizeof(ulong));
        BinaryPrimitives.WriteUInt64BigEndian(counter, BinaryPrimitives.ReadUInt64BigEndian(counter) + 1);

        Span<byte> output = packet[LengthSize..];
        _cipher.ProcessAadBytes(packet[..LengthSize]);
        int done = _cipher.ProcessBytes(input, output);
        _cipher.DoFinal(output[done..]);
    }
}
