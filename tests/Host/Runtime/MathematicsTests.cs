using System.Numerics;
using System.Reflection;
using CosmosKernel.Runtime.Mathematics;

namespace CosmosKernel.Tests.Host.Runtime;

public unsafe class MathematicsTests
{
    private const int Samples = 100_000;

    private static readonly double[] Landmarks =
    [
        .. new[]
        {
            0, double.Epsilon, 2.2250738585072014e-308, float.Epsilon, 1e-300, 1.0 / (1 << 27), 0.5, 1, 1.5, 2, 2.5, 3, Math.PI / 4, Math.PI / 2, Math.PI,
            25, 709.782712893384, 710.4758600739439, 745.1332191019411, 800, 1024, 1074, 1 << 20, 1L << 32, 1L << 52, 1L << 53, float.MaxValue,
            1e300, double.MaxValue, double.PositiveInfinity, double.NaN,
        }
        .SelectMany(x => new[] { x, Math.BitDecrement(x), Math.BitIncrement(x) }).SelectMany(x => new[] { x, -x }),
    ];

    private readonly Random _random = new(1);

    public static TheoryData<string> Names => [.. MathFunction.ByName.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Special_values_and_boundaries_agree_with_the_host(string name)
    {
        foreach (double x in Landmarks)
        {
            Array.ForEach(Landmarks, y => AssertAgrees(name, x, y));
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Random_arguments_agree_with_the_host(string name)
    {
        for (int sample = 0; sample < Samples; sample++)
        {
            AssertAgrees(name, NextArgument(), NextArgument());
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Both_precisions_are_exported_under_their_C_names(string name)
    {
        Assert.Equal(typeof(double), Export(name).ReturnType);
        Assert.Equal(typeof(float), Export(name + "f").ReturnType);

        // No two functions agree at all of these.
        foreach (double x in new[] { -2.75, -0.25, 0.75, 1.25 })
        {
            int arity = Export(name).GetParameters().Length;
            Assert.Equal(MathFunction.ByName[name].Ours(x, 2), Export(name).Invoke(null, new object[] { x, 2.0 }[..arity]));
            Assert.Equal(MathFunction.ByName[name].OursSingle((float)x, 2), Export(name + "f").Invoke(null, new object[] { (float)x, 2f }[..arity]));
        }
    }

    [Fact]
    public void Powers_stay_accurate_up_to_overflow_and_down_to_underflow()
    {
        for (int sample = 0; sample < Samples; sample++)
        {
            double x = Math.Abs(NextArgument());
            AssertAgrees("pow", x, ((_random.NextDouble() * 1460) - 748) / Math.Log(x));
        }
    }

    // The values are correctly rounded, by mpmath. The first angle is the double nearest to a multiple of π/2.
    [Theory]
    [InlineData(5.319372648326541e+255, 1.0, -4.687165924254628e-19, -2.133485385753704e+18)]
    [InlineData(1e+22, -0.8522008497671888, 0.523214785395139, -1.6287782256068988)]
    [InlineData(1.7976931348623157e+308, 0.004961954789184062, -0.9999876894265599, -0.004962015874444895)]
    [InlineData(3.141592653589793, 1.2246467991473532e-16, -1.0, -1.2246467991473532e-16)]
    [InlineData(45.553093477052, 1.0, -6.189806365883577e-19, -1.6155594228467482e+18)]
    [InlineData(321307.9594422229, -1.0, -4.429600834596129e-17, 2.2575397588644696e+16)]
    [InlineData(1570797.8975912235, 1.0, -6.046402952076414e-11, -16538758794.707634)]
    public void Huge_angles_and_those_near_a_quarter_turn_are_reduced_exactly(double x, double sine, double cosine, double tangent) =>
        Assert.Equal((sine, cosine, tangent), (Trigonometric.Sin(x), Trigonometric.Cos(x), Trigonometric.Tan(x)));

    [Fact]
    public void Results_that_a_double_can_hold_are_exact()
    {
        for (int exponent = -1074; exponent <= 1023; exponent++)
        {
            Assert.Equal(Math.ScaleB(1, exponent), Exponential.Pow(2, exponent));
            Assert.Equal(exponent, Logarithm.Log2(Math.ScaleB(1, exponent)));
        }

        for (int exponent = 0; exponent <= 22; exponent++)
        {
            Assert.Equal(double.Parse($"1e{exponent}"), Exponential.Pow(10, exponent));
            Assert.Equal(exponent, Logarithm.Log10(double.Parse($"1e{exponent}")));
        }

        for (double root = -2000; root <= 2000; root++)
        {
            Assert.Equal(root, Exponential.Cbrt(root * root * root));
            Assert.Equal(root * root * root, Exponential.Pow(root, 3));
            Assert.Equal(Math.Abs(root), Exponential.Pow(root * root, 0.5));
        }
    }

    [Theory]
    [InlineData(2.75, 2.0, 0.75)]
    [InlineData(-2.75, -2.0, -0.75)]
    [InlineData(-0.25, -0.0, -0.25)]
    [InlineData(-3.0, -3.0, -0.0)]
    [InlineData(double.NegativeInfinity, double.NegativeInfinity, -0.0)]
    [InlineData(double.NaN, double.NaN, double.NaN)]
    public void Modf_gives_both_parts_the_sign_of_the_argument(double x, double expectedWhole, double expectedFraction)
    {
        double whole;
        float wholeSingle;
        Assert.True(IsNear(expectedFraction, Rounding.SplitFraction(x, &whole), 0) && IsNear(expectedWhole, whole, 0));
        Assert.True(IsNear(expectedFraction, SinglePrecision.SplitFraction((float)x, &wholeSingle), 0) && IsNear(expectedWhole, wholeSingle, 0));
    }

    [Fact]
    public void Fma_is_exact_at_special_values()
    {
        foreach (double x in Landmarks)
        {
            foreach (double y in Landmarks)
            {
                Array.ForEach(Landmarks, z => AssertFused(x, y, z));
            }
        }
    }

    [Fact]
    public void Fma_is_exact_through_cancellation_and_ties()
    {
        for (int sample = 0; sample < Samples; sample++)
        {
            (double x, double y) = (NextArgument(), NextArgument());
            AssertFused(x, y, NextArgument());
            AssertFused(x, y, -x * y);
            AssertFused(x, y, Math.ScaleB(x * y * (_random.NextDouble() - 0.5), _random.Next(-130, 130)));

            // Odd factors whose product has one bit too many: a tie that only a faraway addend breaks.
            double nudge = Math.ScaleB(_random.Next(-1, 2), -_random.Next(200));
            AssertFused(_random.Next(1 << 26, 1 << 27) | 1, _random.Next(1 << 26, 1 << 27) | 1, nudge);
            AssertFused(_random.Next(1 << 12, 1 << 13) | 1, _random.Next(1 << 11, 1 << 12) | 1, nudge);
        }
    }

    private static MethodInfo Export(string name) => typeof(Rounding).Assembly.GetTypes()
        .Where(type => type.Namespace == typeof(Rounding).Namespace)
        .SelectMany(type => type.GetMethods())
        .Single(method => method.CustomAttributes.Any(attribute => attribute.ConstructorArguments is [{ Value: string entry }] && entry == "plug_" + name));

    private static void AssertAgrees(string name, double x, double y)
    {
        MathFunction function = MathFunction.ByName[name];
        if (!IsNear(function.Host(x, y), function.Ours(x, y), function.Tolerance))
        {
            Assert.Fail($"{name}({x}, {y}) is {function.Ours(x, y)}; the host says {function.Host(x, y)}.");
        }

        (float narrowX, float narrowY) = ((float)x, (float)y);
        float expected = (float)function.Host(narrowX, narrowY);
        if (!IsNear(expected, function.OursSingle(narrowX, narrowY), Math.Min(function.Tolerance, 1)))
        {
            Assert.Fail($"{name}f({narrowX}, {narrowY}) is {function.OursSingle(narrowX, narrowY)}; the host says {expected}.");
        }
    }

    private static void AssertFused(double x, double y, double z)
    {
        if (!IsNear(Math.FusedMultiplyAdd(x, y, z), FusedArithmetic.MultiplyAdd(x, y, z), 0)
            || !IsNear(MathF.FusedMultiplyAdd((float)x, (float)y, (float)z), FusedArithmetic.MultiplyAdd((float)x, (float)y, (float)z), 0))
        {
            Assert.Fail($"fma or fmaf differs from the host's at ({x}, {y}, {z}).");
        }
    }

    /// <summary>Signs must match even for zeros, and an infinity is near nothing else.</summary>
    private static bool IsNear<T>(T expected, T actual, int tolerance)
        where T : IFloatingPointIeee754<T>
    {
        if (T.IsNaN(expected) || T.IsNaN(actual))
        {
            return T.IsNaN(expected) && T.IsNaN(actual);
        }

        T reach = T.Min(expected, actual);
        for (int step = 0; step < tolerance; step++)
        {
            reach = T.BitIncrement(reach);
        }

        return T.IsNegative(expected) == T.IsNegative(actual) && T.IsFinite(expected) == T.IsFinite(actual) && reach >= T.Max(expected, actual);
    }

    private double NextArgument()
    {
        double unit = (2 * _random.NextDouble()) - 1;
        return _random.Next(7) switch
        {
            0 => unit,
            1 => unit * 8,
            2 => unit * 760,
            3 => _random.Next(-40, 40) / 2.0,
            4 => 1 + Math.ScaleB(unit, -_random.Next(54)),
            5 => Math.ScaleB(unit, _random.Next(-64, 64)),
            _ => Math.ScaleB(unit, _random.Next(-1074, 1025)),
        };
    }
}
