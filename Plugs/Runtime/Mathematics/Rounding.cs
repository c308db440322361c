using System.Runtime;

namespace CosmosKernel.Runtime.Mathematics;

/// <summary>C's functions for integral parts and remainders. All are exact.</summary>
internal static unsafe class Rounding
{
    [RuntimeExport("plug_trunc")]
    public static double Truncate(double x)
    {
        int exponent = Binary64.Exponent(x);
        if (exponent >= Binary64.FractionBits)
        {
            return x;
        }

        return exponent < 0
            ? Math.CopySign(0, x)
            : BitConverter.UInt64BitsToDouble(BitConverter.DoubleToUInt64Bits(x) & ~(Binary64.FractionMask >> exponent));
    }

    [RuntimeExport("plug_floor")]
    public static double Floor(double x)
    {
        double whole = Truncate(x);
        return whole > x ? whole - 1 : whole;
    }

    [RuntimeExport("plug_ceil")]
    public static double Ceiling(double x)
    {
        double whole = Truncate(x);
        return whole < x ? whole + 1 : whole;
    }

    /// <summary>Rounds halves away from zero.</summary>
    [RuntimeExport("plug_round")]
    public static double Round(double x)
    {
        double whole = Truncate(x);
        return Math.Abs(x - whole) >= 0.5 ? whole + Math.CopySign(1, x) : whole;
    }

    [RuntimeExport("plug_modf")]
    public static double SplitFraction(double x, double* whole)
    {
        *whole = Truncate(x);
        return Math.CopySign(double.IsInfinity(x) ? 0 : x - *whole, x);
    }

    [RuntimeExport("plug_fmod")]
    public static double Remainder(double x, double y)
    {
        if (!double.IsFinite(x) || double.IsNaN(y) || y == 0)
        {
            return double.NaN;
        }

        if (Math.Abs(x) < Math.Abs(y))
        {
            return x;
        }

        // Long division of the significands, as many bits at a time as a word has to spare.
        ulong divisor = Binary64.Significand(y, out int divisorExponent);
        ulong remainder = Binary64.Significand(x, out int exponent);
        do
        {
            int step = Math.Min(exponent - divisorExponent, Binary64.SpareBits);
            remainder = (remainder << step) % divisor;
            exponent -= step;
        }
        while (exponent > divisorExponent);

        return Math.CopySign(Binary64.Scale((long)remainder, exponent), x);
    }
}
