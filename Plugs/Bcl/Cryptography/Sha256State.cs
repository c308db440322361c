using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using static System.Numerics.BitOperations;

namespace CosmosKernel.Bcl.Cryptography;

/// <summary>A SHA-256 computation in progress (FIPS 180-4, section 6.2). It holds no reference, so it can live in native memory.</summary>
internal struct Sha256State
{
    public const int HashSize = 32;

    private const int BlockSize = 64;
    private const int BlockWords = BlockSize / sizeof(uint);
    private const int Rounds = 64;
    private const byte EndMark = 0x80;

    private Words _hash;
    private Block _pending;
    private ulong _length;

    public Sha256State() => InitialHash.CopyTo(_hash);

    /// <summary>The first fraction bits of the square roots of the first primes.</summary>
    private static ReadOnlySpan<uint> InitialHash =>
    [
        0x6A09E667, 0xBB67AE85, 0x3C6EF372, 0xA54FF53A, 0x510E527F, 0x9B05688C, 0x1F83D9AB, 0x5BE0CD19,
    ];

    /// <summary>The same of the cube roots.</summary>
    private static ReadOnlySpan<uint> RoundConstants =>
    [
        0x428A2F98, 0x71374491, 0xB5C0FBCF, 0xE9B5DBA5, 0x3956C25B, 0x59F111F1, 0x923F82A4, 0xAB1C5ED5,
        0xD807AA98, 0x12835B01, 0x243185BE, 0x550C7DC3, 0x72BE5D74, 0x80DEB1FE, 0x9BDC06A7, 0xC19BF174,
        0xE49B69C1, 0xEFBE4786, 0x0FC19DC6, 0x240CA1CC, 0x2DE92C6F, 0x4A7484AA, 0x5CB0A9DC, 0x76F988DA,
        0x983E5152, 0xA831C66D, 0xB00327C8, 0xBF597FC7, 0xC6E00BF3, 0xD5A79147, 0x06CA6351, 0x14292967,
        0x27B70A85, 0x2E1B2138, 0x4D2C6DFC, 0x53380D13, 0x650A7354, 0x766A0ABB, 0x81C2C92E, 0x92722C85,
        0xA2BFE8A1, 0xA81A664B, 0xC24B8B70, 0xC76C51A3, 0xD192E819, 0xD6990624, 0xF40E3585, 0x106AA070,
        0x19A4C116, 0x1E376C08, 0x2748774C, 0x34B0BCB5, 0x391C0CB3, 0x4ED8AA4A, 0x5B9CCA4F, 0x682E6FF3,
        0x748F82EE, 0x78A5636F, 0x84C87814, 0x8CC70208, 0x90BEFFFA, 0xA4506CEB, 0xBEF9A3F7, 0xC67178F2,
    ];

    public void Append(ReadOnlySpan<byte> data)
    {
        while (!data.IsEmpty)
        {
            int held = (int)(_length % BlockSize);
            int count = Math.Min(data.Length, BlockSize - held);
            if (count < BlockSize)
            {
                data[..count].CopyTo(_pending[held..]);
            }

            if (held + count == BlockSize)
            {
                Compress(count == BlockSize ? data : _pending);
            }

            _length += (ulong)count;
            data = data[count..];
        }
    }

    /// <summary>Writes the hash of all that was appended. More can be appended afterwards.</summary>
    public readonly void GetHash(Span<byte> destination)
    {
        Span<byte> padding = stackalloc byte[BlockSize + sizeof(ulong)];
        int lengthOffset = BlockSize - (int)((_length + sizeof(ulong)) % BlockSize);
        padding[0] = EndMark;
        BinaryPrimitives.WriteUInt64BigEndian(padding[lengthOffset..], _length * 8);
        Sha256State final = this;
        final.Append(padding[..(lengthOffset + sizeof(ulong))]);
        for (int index = 0; index < HashSize / sizeof(uint); index++)
        {
            BinaryPrimitives.WriteUInt32BigEndian(destination[(index * sizeof(uint))..], final._hash[index]);
        }
    }

    /// <summary>The names and the distances are those of the standard.</summary>
    [SkipLocalsInit]
    private unsafe void Compress(ReadOnlySpan<byte> block)
    {
        uint* w = stackalloc uint[Rounds];
        for (int t = 0; t < BlockWords; t++)
        {
            w[t] = BinaryPrimitives.ReadUInt32BigEndian(block[(t * sizeof(uint))..]);
        }

        for (int t = BlockWords; t < Rounds; t++)
        {
            (uint early, uint late) = (w[t - 15], w[t - 2]);
            w[t] = w[t - 16] + (RotateRight(early, 7) ^ RotateRight(early, 18) ^ (early >> 3)) + w[t - 7] + (RotateRight(late, 17) ^ RotateRight(late, 19) ^ (late >> 10));
        }

        (uint a, uint b, uint c, uint d, uint e, uint f, uint g, uint h) = (_hash[0], _hash[1], _hash[2], _hash[3], _hash[4], _hash[5], _hash[6], _hash[7]);
        for (int t = 0; t < Rounds; t++)
        {
            uint first = h + (RotateRight(e, 6) ^ RotateRight(e, 11) ^ RotateRight(e, 25)) + (g ^ (e & (f ^ g))) + RoundConstants[t] + w[t];
            uint second = (RotateRight(a, 2) ^ RotateRight(a, 13) ^ RotateRight(a, 22)) + ((a & b) | (c & (a | b)));
            (h, g, f, e, d, c, b, a) = (g, f, e, d + first, c, b, a, first + second);
        }

        ReadOnlySpan<uint> result = [a, b, c, d, e, f, g, h];
        for (int index = 0; index < result.Length; index++)
        {
            _hash[index] += result[index];
        }
    }

    [InlineArray(HashSize / sizeof(uint))]
    private struct Words
    {
        private uint _first;
    }

    [InlineArray(BlockSize)]
    private struct Block
    {
        private byte _first;
    }
}
