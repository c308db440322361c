using System.Runtime;

namespace CosmosKernel.Runtime.Mathematics;

/// <summary>x·y + z with a single rounding, for CPUs that have no such instruction.</summary>
internal static class FusedArithmetic
{
    private const int WideBits = 128;

    // Both terms are moved up to about bit 125, which leaves room for a carry above and for zeros below.
    private const int ProductShift = 20;
    private const int AddendShift = ProductShift + Binary64.FractionBits;

    [RuntimeExport("plug_fma")]
    public static double MultiplyAdd(double x, double y, double z)
    {
        if (x == 0 || y == 0 || !double.IsFinite(x) || !double.IsFinite(y))
        {
            return (x * y) + z;
        }

        if (!double.IsFinite(z))
        {
            return z;
        }

        if (z == 0)
        {
            return x * y;
        }

        UInt128 product = ((UInt128)Binary64.Significand(x, out int xExponent) * Binary64.Significand(y, out int yExponent)) << ProductShift;
        UInt128 addend = (UInt128)Binary64.Significand(z, out int zExponent) << AddendShift;
        int productExponent = xExponent + yExponent - ProductShift;
        int addendExponent = zExponent - AddendShift;
        int exponent = Math.Max(productExponent, addendExponent);
        product = ShiftRightSticky(product, exponent - productExponent);
        addend = ShiftRightSticky(addend, exponent - addendExponent);

        if ((x < 0 != y < 0) == z < 0)
        {
            return Math.CopySign(RoundToDouble(product + addend, exponent), z);
        }

        if (product == addend)
        {
            return 0;
        }

        return product > addend
            ? Math.CopySign(RoundToDouble(product - addend, exponent), -z)
            : Math.CopySign(RoundToDouble(addend - product, exponent), z);
    }

    [RuntimeExport("plug_fmaf")]
    public static float MultiplyAdd(float x, float y, float z)
    {
        // The product is exact. An inexact sum is rounded to an odd double, which can never look like a tie between floats.
        DoubleDouble sum = DoubleDouble.Sum((double)x * y, z);
        long bits = BitConverter.DoubleToInt64Bits(sum.High);
        if (double.IsFinite(sum.High) && sum.Low != 0 && (bits & 1) == 0)
        {
            bits += sum.Low < 0 == sum.High < 0 ? 1 : -1;
        }

        return (float)BitConverter.Int64BitsToDouble(bits);
    }

    /// <summary>Shifts right, and sets the lowest bit if anything was lost.</summary>
    private static UInt128 ShiftRightSticky(UInt128 value, int count)
    {
        UInt128 kept = count < WideBits ? value >> count : UInt128.Zero;
        return kept << count == value ? kept : kept | UInt128.One;
    }

    private static double RoundToDouble(UInt128 magnitude, int exponent)
    {
        const int GuardBits = 2;
        const ulong JustUnderHalf = 1;

        int leadingExponent = exponent + WideBits - 1 - (int)UInt128.LeadingZeroCount(magnitude);
        if (leadingExponent > Binary64.ExponentBias)
        {
            return double.PositiveInfinity;
        }

        int unitExponent = Math.Max(leadingExponent - Binary64.FractionBits, Binary64.LeastExponent);
        int excess = unitExponent - GuardBits - exponent;
        ulong guarded = (ulong)(excess >= 0 ? ShiftRightSticky(magnitude, excess) : magnitude << -excess);
        ulong odd = (guarded >> GuardBits) & 1;
        return Binary64.Scale((long)((guarded + JustUnderHalf + odd) >> GuardBits), unitExponent);
    }
}
