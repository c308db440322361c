using System.Runtime;

namespace CosmosKernel.Runtime.Mathematics;

/// <summary>C's exponential, power and root functions.</summary>
internal static class Exponential
{
    /// <summary>Beyond ± this, e^x is far outside the doubles.</summary>
    public const double ArgumentLimit = 800;

    private const int StepBits = 5;
    private const int Steps = 1 << StepBits;

    [RuntimeExport("plug_exp")]
    public static double Exp(double x) => double.IsNaN(x) ? x : Rounded(x);

    [RuntimeExport("plug_pow")]
    public static double Pow(double x, double y)
    {
        if (y == 0 || x == 1)
        {
            return 1;
        }

        if (double.IsNaN(x) || double.IsNaN(y))
        {
            return x + y;
        }

        if (!double.IsNegative(x))
        {
            return PowerOfMagnitude(x, y);
        }

        if (Rounding.Truncate(y) != y)
        {
            return x == 0 || double.IsInfinity(x) ? PowerOfMagnitude(-x, y) : double.NaN;
        }

        bool isOdd = Rounding.Truncate(y / 2) != y / 2;
        double magnitude = x == -1 ? 1 : PowerOfMagnitude(-x, y);
        return isOdd ? -magnitude : magnitude;
    }

    [RuntimeExport("plug_sqrt")]
    public static double Sqrt(double x) => Math.Sqrt(x);

    [RuntimeExport("plug_cbrt")]
    public static double Cbrt(double x)
    {
        if (x == 0 || !double.IsFinite(x))
        {
            return x;
        }

        double reduced = Binary64.Normalize(x, out int exponent);
        int rootExponent = exponent / 3;
        reduced *= Binary64.PowerOfTwo(exponent - (3 * rootExponent));

        // The fourth root is within 19% on [1/4, 8). Each Halley step triples the correct digits; a Newton step on the exact residual ends.
        double root = Math.Sqrt(Math.Sqrt(reduced));
        for (int step = 0; step < 3; step++)
        {
            double cube = root * root * root;
            root *= (cube + (2 * reduced)) / ((2 * cube) + reduced);
        }

        root -= ((DoubleDouble.Product(root, root) * root) - reduced).High / (3 * root * root);
        return Math.CopySign(root * Binary64.PowerOfTwo(rootExponent), x);
    }

    /// <summary>e^x to about 65 bits, as the result times two to the <paramref name="exponent"/>. For x within <see cref="ArgumentLimit"/>.</summary>
    public static DoubleDouble Extended(DoubleDouble x, out int exponent)
    {
        // e^x = 2^(steps/32) · e^r, with r so small that eight terms of the Taylor series do.
        int steps = Binary64.NearestInt32(x.High * (Steps * Tables.Log2OfE.High));
        DoubleDouble rest = DoubleDouble.Sum(x.High - (steps * (Tables.Ln2Part1 / Steps)), x.Low - (steps * (Tables.Ln2Part2 / Steps)));
        double r = rest.High;
        double tail = rest.Low + (r * r * ((1.0 / 2) + (r * ((1.0 / 6) + (r * ((1.0 / 24) + (r * ((1.0 / 120) + (r * ((1.0 / 720) + (r * (1.0 / 5040))))))))))));

        exponent = steps >> StepBits;
        DoubleDouble power = Tables.Entry(Tables.PowersOfTwo, steps & (Steps - 1));
        DoubleDouble linear = DoubleDouble.Product(power.High, r);
        DoubleDouble sum = DoubleDouble.OrderedSum(power.High, linear.High);
        return DoubleDouble.OrderedSum(sum.High, sum.Low + linear.Low + (power.Low * (1 + r)) + (power.High * tail));
    }

    private static double Rounded(DoubleDouble x) =>
        Math.Abs(x.High) > ArgumentLimit ? OutOfRange(x.High) : Binary64.Scale(Extended(x, out int exponent).High, exponent);

    private static double OutOfRange(double x) => x > 0 ? double.PositiveInfinity : 0;

    private static double PowerOfMagnitude(double x, double y)
    {
        if (x == 0 || double.IsInfinity(x))
        {
            return OutOfRange(x == 0 ? -y : y);
        }

        DoubleDouble logarithm = Logarithm.Extended(x);
        double estimate = logarithm.High * y;
        return Math.Abs(estimate) > ArgumentLimit ? OutOfRange(estimate) : Rounded(logarithm * y);
    }
}
