using System.Runtime;

namespace CosmosKernel.Runtime.Mathematics;

/// <summary>C's hyperbolic functions and their inverses. They follow the definitions, in enough precision to bear the cancellation.</summary>
internal static class Hyperbolic
{
    // Beyond this, e^-x is lost beside e^x.
    private const double OneSided = 25;

    // Beyond this, 1 is lost beside x².
    private const double Huge = 1L << 32;

    [RuntimeExport("plug_sinh")]
    public static double Sinh(double x) => IsTinyOrNaN(x) ? x : Math.CopySign(HalfSumOfExponentials(Math.Abs(x), -1), x);

    [RuntimeExport("plug_cosh")]
    public static double Cosh(double x) => double.IsNaN(x) ? x : HalfSumOfExponentials(Math.Abs(x), 1);

    [RuntimeExport("plug_tanh")]
    public static double Tanh(double x)
    {
        if (IsTinyOrNaN(x))
        {
            return x;
        }

        if (Math.Abs(x) > OneSided)
        {
            return Math.CopySign(1, x);
        }

        DoubleDouble power = Exponential.Extended(2 * Math.Abs(x), out int exponent).Scale(exponent);
        return Math.CopySign(((power - 1) / (power + 1)).High, x);
    }

    [RuntimeExport("plug_asinh")]
    public static double Asinh(double x) => IsTinyOrNaN(x) ? x : Math.CopySign(LogOfSumWithRoot(Math.Abs(x), 1), x);

    [RuntimeExport("plug_acosh")]
    public static double Acosh(double x) => x >= 1 ? LogOfSumWithRoot(x, -1) : double.NaN;

    [RuntimeExport("plug_atanh")]
    public static double Atanh(double x)
    {
        if (IsTinyOrNaN(x))
        {
            return x;
        }

        double magnitude = Math.Abs(x);
        if (magnitude >= 1)
        {
            return magnitude == 1 ? x * double.PositiveInfinity : double.NaN;
        }

        return Math.CopySign(Logarithm.Extended(DoubleDouble.Sum(1, magnitude) / DoubleDouble.Sum(1, -magnitude)).High / 2, x);
    }

    private static bool IsTinyOrNaN(double x) => !(Math.Abs(x) >= Binary64.Tiny);

    /// <summary>(e^x + sign·e^-x) / 2, for x ≥ 0.</summary>
    private static double HalfSumOfExponentials(double x, double sign)
    {
        if (x > Exponential.ArgumentLimit)
        {
            return double.PositiveInfinity;
        }

        DoubleDouble power = Exponential.Extended(x, out int exponent);
        if (x < OneSided)
        {
            power += (sign / power).Scale(-2 * exponent);
        }

        return Binary64.Scale(power.High, exponent - 1);
    }

    /// <summary>ln(x + √(x² + offset)), for x ≥ 0.</summary>
    private static double LogOfSumWithRoot(double x, double offset)
    {
        if (x < Huge)
        {
            return Logarithm.Extended((DoubleDouble.Product(x, x) + offset).Sqrt() + x).High;
        }

        return double.IsInfinity(x) ? x : (Logarithm.Extended(x) + new DoubleDouble(Tables.Ln2Part1, Tables.Ln2Part2)).High;
    }
}
