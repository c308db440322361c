using CosmosKernel.Runtime.Mathematics;

namespace CosmosKernel.Tests.Host.Runtime;

/// <summary>One of our C math functions in both precisions, beside the host's. Those of one argument ignore the second.</summary>
/// <param name="Tolerance">How many doubles the two may lie apart. More than one allows for the error of the host's C library.</param>
internal sealed record MathFunction(int Tolerance, Func<double, double, double> Ours, Func<float, float, float> OursSingle, Func<double, double, double> Host)
{
    public static readonly Dictionary<string, MathFunction> ByName = new()
    {
        ["sin"] = Unary(1, Trigonometric.Sin, SinglePrecision.Sin, Math.Sin),
        ["cos"] = Unary(1, Trigonometric.Cos, SinglePrecision.Cos, Math.Cos),
        ["tan"] = Unary(1, Trigonometric.Tan, SinglePrecision.Tan, Math.Tan),
        ["asin"] = Unary(1, InverseTrigonometric.Asin, SinglePrecision.Asin, Math.Asin),
        ["acos"] = Unary(1, InverseTrigonometric.Acos, SinglePrecision.Acos, Math.Acos),
        ["atan"] = Unary(1, InverseTrigonometric.Atan, SinglePrecision.Atan, Math.Atan),
        ["atan2"] = new(1, InverseTrigonometric.Atan2, SinglePrecision.Atan2, Math.Atan2),
        ["sinh"] = Unary(2, Hyperbolic.Sinh, SinglePrecision.Sinh, Math.Sinh),
        ["cosh"] = Unary(2, Hyperbolic.Cosh, SinglePrecision.Cosh, Math.Cosh),
        ["tanh"] = Unary(2, Hyperbolic.Tanh, SinglePrecision.Tanh, Math.Tanh),
        ["asinh"] = Unary(2, Hyperbolic.Asinh, SinglePrecision.Asinh, Math.Asinh),
        ["acosh"] = Unary(2, Hyperbolic.Acosh, SinglePrecision.Acosh, Math.Acosh),
        ["atanh"] = Unary(2, Hyperbolic.Atanh, SinglePrecision.Atanh, Math.Atanh),
        ["exp"] = Unary(1, Exponential.Exp, SinglePrecision.Exp, Math.Exp),
        ["pow"] = new(1, Exponential.Pow, SinglePrecision.Pow, Math.Pow),
        ["sqrt"] = Unary(0, Exponential.Sqrt, SinglePrecision.Sqrt, Math.Sqrt),
        ["cbrt"] = Unary(4, Exponential.Cbrt, SinglePrecision.Cbrt, Math.Cbrt),
        ["log"] = Unary(1, Logarithm.Log, SinglePrecision.Log, Math.Log),
        ["log2"] = Unary(1, Logarithm.Log2, SinglePrecision.Log2, Math.Log2),
        ["log10"] = Unary(2, Logarithm.Log10, SinglePrecision.Log10, Math.Log10),
        ["trunc"] = Unary(0, Rounding.Truncate, SinglePrecision.Truncate, Math.Truncate),
        ["floor"] = Unary(0, Rounding.Floor, SinglePrecision.Floor, Math.Floor),
        ["ceil"] = Unary(0, Rounding.Ceiling, SinglePrecision.Ceiling, Math.Ceiling),
        ["round"] = Unary(0, Rounding.Round, SinglePrecision.Round, x => Math.Round(x, MidpointRounding.AwayFromZero)),
        ["fmod"] = new(0, Rounding.Remainder, SinglePrecision.Remainder, (x, y) => x % y),
    };

    private static MathFunction Unary(int tolerance, Func<double, double> ours, Func<float, float> oursSingle, Func<double, double> host) =>
        new(tolerance, (x, _) => ours(x), (x, _) => oursSingle(x), (x, _) => host(x));
}
