using System.Buffers.Binary;
using System.Security.Cryptography;
using Org.BouncyCastle.Crypto;
using Org.BouncyCastle.Crypto.Digests;
using Org.BouncyCastle.Crypto.Macs;
using Org.BouncyCastle.Crypto.Modes;
using Org.BouncyCastle.Crypto.Parameters;

namespace CosmosKernel.Sshd.Transport;

/// <summary>AES in counter mode (RFC 4344) with HMAC-SHA-256 (RFC 6668), for the clients that have nothing newer.</summary>
internal sealed class CounterCipher : PacketCipher
{
    public const int CounterSize = 16;
    public const int MacSize = 32;

    private readonly SicBlockCipher _cipher = new(AesUtilities.CreateEngine());
    private readonly HMac _mac = new(new Sha256Digest());

    public CounterCipher(byte[] key, byte[] counter, byte[] macKey)
    {
        _cipher.Init(forEncryption: true, new ParametersWithIV(new KeyParameter(key), counter));
        _mac.Init(new KeyParameter(macKey));
    }

    public override int BlockSize => CounterSize;

    public override int TagSize => MacSize;

    public override int HeadSize => CounterSize;

    public override uint ReadLength(Span<byte> head, uint sequence)
    {
        Process(head);
        return base.ReadLength(head, sequence);
    }

    public override void Open(Span<byte> packet, uint sequence)
    {
        Span<byte> tag = stackalloc byte[MacSize];
        Process(packet[HeadSize..^MacSize]);
        Sign(packet[..^MacSize], sequence, tag);
        if (!CryptographicOperations.FixedTimeEquals(tag, packet[^MacSize..]))
        {
            throw Damaged();
        }
    }

    public override void Seal(Span<byte> packet, uint sequence)
    {
        Sign(packet[..^MacSize], sequence, packet[^MacSize..]);
        Process(packet[..^MacSize]);
    }

    private void Process(Span<byte> blocks)
    {
        for (; !blocks.IsEmpty; blocks = blocks[CounterSize..])
        {
            _cipher.ProcessBlock(blocks, blocks);
        }
    }

    private void Sign(ReadOnlySpan<byte> plain, uint sequence, Span<byte> tag)
    {
        Span<byte> number = stackalloc byte[sizeof(uint)];
        BinaryPrimitives.WriteUInt32BigEndian(number, sequence);
        _mac.BlockUpdate(number);
        _mac.BlockUpdate(plain);
        _mac.DoFinal(tag);
    }
}
