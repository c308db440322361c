using System.Runtime;

namespace CosmosKernel.Runtime.Mathematics;

/// <summary>C's logarithms.</summary>
internal static class Logarithm
{
    private const int Steps = 32;
    private const int FirstStep = 24;

    [RuntimeExport("plug_log")]
    public static double Log(double x) => IsOrdinary(x) ? Extended(x).High : Special(x);

    [RuntimeExport("plug_log2")]
    public static double Log2(double x) => IsOrdinary(x) ? (Extended(x) * Tables.Log2OfE).High : Special(x);

    [RuntimeExport("plug_log10")]
    public static double Log10(double x) => IsOrdinary(x) ? (Extended(x) * Tables.Log10OfE).High : Special(x);

    /// <summary>ln x to about 66 bits, for a positive and finite x.</summary>
    public static DoubleDouble Extended(double x)
    {
        // Reducing to [3/4, 3/2) keeps the terms from cancelling on either side of 1.
        double reduced = Binary64.Normalize(x, out int exponent);
        if (reduced >= 1.5)
        {
            reduced /= 2;
            exponent++;
        }

        // ln(reduced / anchor) = 2 atanh(s), by its Taylor series.
        int step = Binary64.NearestInt32(reduced * Steps);
        double anchor = (double)step / Steps;
        DoubleDouble s = (reduced - anchor) / DoubleDouble.Sum(reduced, anchor);
        double square = s.High * s.High;
        double tail = s.High * square * ((2.0 / 3) + (square * ((2.0 / 5) + (square * ((2.0 / 7) + (square * ((2.0 / 9) + (square * (2.0 / 11)))))))));

        DoubleDouble octaves = new(exponent * Tables.Ln2Part1, exponent * Tables.Ln2Part2);
        return octaves + Tables.Entry(Tables.Logarithms, step - FirstStep) + new DoubleDouble(2 * s.High, (2 * s.Low * (1 + square)) + tail);
    }

    public static DoubleDouble Extended(DoubleDouble x) => Extended(x.High) + (x.Low / x.High);

    private static bool IsOrdinary(double x) => x is > 0 and < double.PositiveInfinity;

    private static double Special(double x) => x switch
    {
        0 => double.NegativeInfinity,
        < 0 => double.NaN,
        _ => x,
    };
}
