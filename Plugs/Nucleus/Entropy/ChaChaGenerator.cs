using System.Numerics;

namespace CosmosKernel.Nucleus.Entropy;

/// <summary>
/// Random bytes from the ChaCha20 block function (RFC 8439). Half of each block replaces the key, so the state never reveals
/// what it gave out before.
/// </summary>
internal unsafe struct ChaChaGenerator
{
    public const int BlockWords = 16;
    public const int OutputSize = KeyWords * sizeof(uint);

    private const int KeyWords = 8;
    private const int KeyStart = 4;
    private const int NonceStart = 14;
    private const int DoubleRounds = 10;

    private fixed uint _key[KeyWords];

    private static ReadOnlySpan<uint> Constants => [0x6170_7865, 0x3320_646E, 0x7962_2D32, 0x6B20_6574];

    public static void Scramble(ReadOnlySpan<uint> input, Span<uint> output)
    {
        input.CopyTo(output);
        for (int round = 0; round < 2 * DoubleRounds; round++)
        {
            // Even rounds mix the columns of the four-by-four state, and odd ones its diagonals.
            int slant = round % 2;
            for (int column = 0; column < 4; column++)
            {
                QuarterRound(
                    ref output[column],
                    ref output[4 + ((column + slant) % 4)],
                    ref output[8 + ((column + (2 * slant)) % 4)],
                    ref output[12 + ((column + (3 * slant)) % 4)]);
            }
        }

        for (int word = 0; word < BlockWords; word++)
        {
            output[word] += input[word];
        }
    }

    /// <summary>Mixes a sample into the key, and writes up to <see cref="OutputSize"/> bytes.</summary>
    public void Next(ulong sample, Span<byte> output)
    {
        Span<uint> input = stackalloc uint[BlockWords];
        Span<uint> block = stackalloc uint[BlockWords];
        Constants.CopyTo(input);
        for (int word = 0; word < KeyWords; word++)
        {
            input[KeyStart + word] = _key[word];
        }

        input[NonceStart] = (uint)sample;
        input[NonceStart + 1] = (uint)(sample >> 32);
        Scramble(input, block);
        for (int word = 0; word < KeyWords; word++)
        {
            _key[word] = block[word];
        }

        for (int index = 0; index < output.Length; index++)
        {
            output[index] = (byte)(block[KeyWords + (index / sizeof(uint))] >> (8 * (index % sizeof(uint))));
        }
    }

    private static void QuarterRound(ref uint a, ref uint b, ref uint c, ref uint d)
    {
        d = BitOperations.RotateLeft(d ^ (a += b), 16);
        b = BitOperations.RotateLeft(b ^ (c += d), 12);
        d = BitOperations.RotateLeft(d ^ (a += b), 8);
        b = BitOperations.RotateLeft(b ^ (c += d), 7);
    }
}
