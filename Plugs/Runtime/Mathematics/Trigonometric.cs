using System.Runtime;

namespace CosmosKernel.Runtime.Mathematics;

/// <summary>C's sine, cosine and tangent.</summary>
internal static class Trigonometric
{
    private const int StepsPerRadian = 16;

    [RuntimeExport("plug_sin")]
    public static double Sin(double x)
    {
        if (!double.IsFinite(x))
        {
            return double.NaN;
        }

        if (Math.Abs(x) < Binary64.Tiny)
        {
            return x;
        }

        double sine = Sine(AngleReduction.Reduce(Math.Abs(x), out int quadrant), quadrant).High;
        return x < 0 ? -sine : sine;
    }

    [RuntimeExport("plug_cos")]
    public static double Cos(double x) =>
        double.IsFinite(x) ? Sine(AngleReduction.Reduce(Math.Abs(x), out int quadrant), quadrant + 1).High : double.NaN;

    [RuntimeExport("plug_tan")]
    public static double Tan(double x)
    {
        if (Math.Abs(x) is not (>= Binary64.Tiny and < double.PositiveInfinity))
        {
            return double.IsInfinity(x) ? double.NaN : x;
        }

        DoubleDouble angle = AngleReduction.Reduce(Math.Abs(x), out int quadrant);
        double tangent = (Sine(angle, quadrant) / Sine(angle, quadrant + 1)).High;
        return x < 0 ? -tangent : tangent;
    }

    /// <summary>sin(angle + quadrant·π/2) to about 62 bits, by the addition theorem around the nearest angle of the tables.</summary>
    private static DoubleDouble Sine(DoubleDouble angle, int quadrant)
    {
        int step = Binary64.NearestInt32(angle.High * StepsPerRadian);
        DoubleDouble value = step < 0 ? -Tables.Entry(Tables.Sines, -step) : Tables.Entry(Tables.Sines, step);
        DoubleDouble slope = Tables.Entry(Tables.Cosines, step < 0 ? -step : step);
        if ((quadrant & 1) != 0)
        {
            (value, slope) = (slope, -value);
        }

        double offset = angle.High - ((double)step / StepsPerRadian);
        double square = offset * offset;
        double sineTail = angle.Low + (offset * square * ((-1.0 / 6) + (square * ((1.0 / 120) + (square * ((-1.0 / 5040) + (square * (1.0 / 362880))))))));
        double cosineTail = (square * ((-1.0 / 2) + (square * ((1.0 / 24) + (square * ((-1.0 / 720) + (square * (1.0 / 40320)))))))) - (offset * angle.Low);

        DoubleDouble linear = DoubleDouble.Product(slope.High, offset);
        DoubleDouble sine = value + new DoubleDouble(linear.High, linear.Low + (slope.Low * offset) + (slope.High * sineTail) + (value.High * cosineTail));
        return (quadrant & 2) == 0 ? sine : -sine;
    }
}
