using System.Runtime;

namespace CosmosKernel.Runtime.Mathematics;

/// <summary>C's inverse trigonometric functions, each as the angle of a point.</summary>
internal static class InverseTrigonometric
{
    private const int Steps = 16;

    // When the coordinates' exponents differ by more, the point lies on an axis as far as a double can tell.
    private const int WidestGap = 70;

    [RuntimeExport("plug_asin")]
    public static double Asin(double x)
    {
        double magnitude = Math.Abs(x);
        if (magnitude < Binary64.Tiny)
        {
            return x;
        }

        return magnitude <= 1 ? Math.CopySign(Angle(magnitude, OtherLeg(x)).High, x) : double.NaN;
    }

    [RuntimeExport("plug_acos")]
    public static double Acos(double x) => Math.Abs(x) <= 1 ? OnSideOf(x, Angle(OtherLeg(x), Math.Abs(x))) : double.NaN;

    [RuntimeExport("plug_atan")]
    public static double Atan(double x) => Atan2(x, 1);

    [RuntimeExport("plug_atan2")]
    public static double Atan2(double y, double x) =>
        double.IsNaN(x) || double.IsNaN(y) ? x + y : Math.CopySign(OnSideOf(x, AngleOfAnyPoint(Math.Abs(y), Math.Abs(x))), y);

    private static DoubleDouble OtherLeg(double leg) => (1 - DoubleDouble.Product(leg, leg)).Sqrt();

    private static double OnSideOf(double x, DoubleDouble angle) => double.IsNegative(x) ? (Tables.Pi - angle).High : angle.High;

    private static DoubleDouble AngleOfAnyPoint(double y, double x)
    {
        if (double.IsInfinity(y))
        {
            return double.IsInfinity(x) ? Tables.HalfPi.Scale(-1) : Tables.HalfPi;
        }

        if (y == 0 || double.IsInfinity(x))
        {
            return 0;
        }

        if (x == 0)
        {
            return Tables.HalfPi;
        }

        double rise = Binary64.Normalize(y, out int yExponent);
        double run = Binary64.Normalize(x, out int xExponent);
        return (yExponent - xExponent) switch
        {
            > WidestGap => Tables.HalfPi,
            < -WidestGap => y / x,
            int gap => Angle(rise * Binary64.PowerOfTwo(gap), run),
        };
    }

    /// <summary>The angle of a point of moderate size in the first quadrant.</summary>
    private static DoubleDouble Angle(DoubleDouble y, DoubleDouble x) => y.High > x.High ? Tables.HalfPi - ShallowAngle(x, y) : ShallowAngle(y, x);

    // Turns the point back by the nearest angle of the table, which leaves a tangent small enough for the Taylor series.
    private static DoubleDouble ShallowAngle(DoubleDouble y, DoubleDouble x)
    {
        int step = Binary64.NearestInt32(y.High / x.High * Steps);
        double anchor = (double)step / Steps;
        DoubleDouble tangent = (y - (x * anchor)) / (x + (y * anchor));
        double square = tangent.High * tangent.High;
        double series = (-1.0 / 3) + (square * ((1.0 / 5) + (square * ((-1.0 / 7) + (square * ((1.0 / 9) + (square * ((-1.0 / 11) + (square * (1.0 / 13))))))))));
        return Tables.Entry(Tables.Arctangents, step) + new DoubleDouble(tangent.High, tangent.Low + (tangent.High * square * series));
    }
}
