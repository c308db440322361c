using System.Numerics;

namespace CosmosKernel.Runtime.Mathematics;

/// <summary>
/// The IEEE 754 double, taken apart and put together. On a CPU with only SSE2, <see cref="Math"/> rounds, fuses and takes remainders
/// by calling this folder, so the code here uses only its Abs, CopySign and Sqrt, which compile to instructions.
/// </summary>
internal static class Binary64
{
    public const int FractionBits = 52;
    public const int ExponentBias = 1023;
    public const ulong FractionMask = (1UL << FractionBits) - 1;

    /// <summary>The smallest positive double is two to this power.</summary>
    public const int LeastExponent = 1 - ExponentBias - FractionBits;

    /// <summary>The bits of a 64-bit word above a significand.</summary>
    public const int SpareBits = 63 - FractionBits;

    /// <summary>Below this, an odd function with slope one rounds to its argument.</summary>
    public const double Tiny = 1.0 / (1 << 27);

    private const int ExponentMask = 0x7FF;
    private const double IntegerShifter = 3L << (FractionBits - 1);

    /// <summary>The exponent field without its bias.</summary>
    public static int Exponent(double value) => ((int)(BitConverter.DoubleToUInt64Bits(value) >> FractionBits) & ExponentMask) - ExponentBias;

    /// <summary>Writes the magnitude of a finite, non-zero value as a 53-bit integer times two to the <paramref name="exponent"/>.</summary>
    public static ulong Significand(double value, out int exponent)
    {
        ulong fraction = BitConverter.DoubleToUInt64Bits(value) & FractionMask;
        exponent = Exponent(value) - FractionBits;
        if (exponent >= LeastExponent)
        {
            return fraction | (1UL << FractionBits);
        }

        int shift = BitOperations.LeadingZeroCount(fraction) - SpareBits;
        exponent = LeastExponent - shift;
        return fraction << shift;
    }

    /// <summary>Writes the magnitude of a finite, non-zero value as a number in [1, 2) times two to the <paramref name="exponent"/>.</summary>
    public static double Normalize(double value, out int exponent)
    {
        long significand = (long)Significand(value, out exponent);
        exponent += FractionBits;
        return significand * PowerOfTwo(-FractionBits);
    }

    /// <summary>For exponents from -1022 to 1023.</summary>
    public static double PowerOfTwo(int exponent) => BitConverter.Int64BitsToDouble((long)(exponent + ExponentBias) << FractionBits);

    /// <summary>Multiplies by a power of two that may itself lie outside the doubles, with an exponent of up to ±2044.</summary>
    public static double Scale(double value, int exponent) => value * PowerOfTwo(exponent >> 1) * PowerOfTwo(exponent - (exponent >> 1));

    /// <summary>The nearest integer to a value that is known to fit. The sum has no room for a fraction, and ends in the integer's bits.</summary>
    public static int NearestInt32(double value) => (int)BitConverter.DoubleToInt64Bits(value + IntegerShifter);
}
