using System.Numerics;
using System.Runtime.CompilerServices;

namespace CosmosKernel.Network;

/// <summary>SipHash-2-4 of sixteen bytes: the keyed function behind initial sequence numbers and SYN cookies.</summary>
internal readonly struct SipHash(ulong firstKey, ulong secondKey)
{
    private const ulong LengthBlock = 16UL << 56;
    private const int FinalRounds = 4;

    public ulong Of(ulong first, ulong second)
    {
        ulong a = firstKey ^ 0x736F6D6570736575;
        ulong b = secondKey ^ 0x646F72616E646F6D;
        ulong c = firstKey ^ 0x6C7967656E657261;
        ulong d = secondKey ^ 0x7465646279746573;
        foreach (ulong block in (ReadOnlySpan<ulong>)[first, second, LengthBlock])
        {
            d ^= block;
            Round(ref a, ref b, ref c, ref d);
            Round(ref a, ref b, ref c, ref d);
            a ^= block;
        }

        c ^= byte.MaxValue;
        for (int round = 0; round < FinalRounds; round++)
        {
            Round(ref a, ref b, ref c, ref d);
        }

        return a ^ b ^ c ^ d;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Round(ref ulong a, ref ulong b, ref ulong c, ref ulong d)
    {
        a += b;
        b = BitOperations.RotateLeft(b, 13) ^ a;
        a = BitOperations.RotateLeft(a, 32);
        c += d;
        d = BitOperations.RotateLeft(d, 16) ^ c;
        a += d;
        d = BitOperations.RotateLeft(d, 21) ^ a;
        c += b;
        b = BitOperations.RotateLeft(b, 17) ^ c;
        c = BitOperations.RotateLeft(c, 32);
    }
}
