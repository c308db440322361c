using System.Runtime;

namespace CosmosKernel.Runtime.Mathematics;

/// <summary>C's functions of floats: the double result, rounded again. What is exact for doubles stays exact.</summary>
internal static unsafe class SinglePrecision
{
    [RuntimeExport("plug_sinf")]
    public static float Sin(float x) => (float)Trigonometric.Sin(x);

    [RuntimeExport("plug_cosf")]
    public static float Cos(float x) => (float)Trigonometric.Cos(x);

    [RuntimeExport("plug_tanf")]
    public static float Tan(float x) => (float)Trigonometric.Tan(x);

    [RuntimeExport("plug_asinf")]
    public static float Asin(float x) => (float)InverseTrigonometric.Asin(x);

    [RuntimeExport("plug_acosf")]
    public static float Acos(float x) => (float)InverseTrigonometric.Acos(x);

    [RuntimeExport("plug_atanf")]
    public static float Atan(float x) => (float)InverseTrigonometric.Atan(x);

    [RuntimeExport("plug_atan2f")]
    public static float Atan2(float y, float x) => (float)InverseTrigonometric.Atan2(y, x);

    [RuntimeExport("plug_sinhf")]
    public static float Sinh(float x) => (float)Hyperbolic.Sinh(x);

    [RuntimeExport("plug_coshf")]
    public static float Cosh(float x) => (float)Hyperbolic.Cosh(x);

    [RuntimeExport("plug_tanhf")]
    public static float Tanh(float x) => (float)Hyperbolic.Tanh(x);

    [RuntimeExport("plug_asinhf")]
    public static float Asinh(float x) => (float)Hyperbolic.Asinh(x);

    [RuntimeExport("plug_acoshf")]
    public static float Acosh(float x) => (float)Hyperbolic.Acosh(x);

    [RuntimeExport("plug_atanhf")]
    public static float Atanh(float x) => (float)Hyperbolic.Atanh(x);

    [RuntimeExport("plug_expf")]
    public static float Exp(float x) => (float)Exponential.Exp(x);

    [RuntimeExport("plug_powf")]
    public static float Pow(float x, float y) => (float)Exponential.Pow(x, y);

    [RuntimeExport("plug_sqrtf")]
    public static float Sqrt(float x) => (float)Exponential.Sqrt(x);

    [RuntimeExport("plug_cbrtf")]
    public static float Cbrt(float x) => (float)Exponential.Cbrt(x);

    [RuntimeExport("plug_logf")]
    public static float Log(float x) => (float)Logarithm.Log(x);

    [RuntimeExport("plug_log2f")]
    public static float Log2(float x) => (float)Logarithm.Log2(x);

    [RuntimeExport("plug_log10f")]
    public static float Log10(float x) => (float)Logarithm.Log10(x);

    [RuntimeExport("plug_truncf")]
    public static float Truncate(float x) => (float)Rounding.Truncate(x);

    [RuntimeExport("plug_floorf")]
    public static float Floor(float x) => (float)Rounding.Floor(x);

    [RuntimeExport("plug_ceilf")]
    public static float Ceiling(float x) => (float)Rounding.Ceiling(x);

    [RuntimeExport("plug_roundf")]
    public static float Round(float x) => (float)Rounding.Round(x);

    [RuntimeExport("plug_fmodf")]
    public static float Remainder(float x, float y) => (float)Rounding.Remainder(x, y);

    [RuntimeExport("plug_modff")]
    public static float SplitFraction(float x, float* whole)
    {
        double wide;
        float fraction = (float)Rounding.SplitFraction(x, &wide);
        *whole = (float)wide;
        return fraction;
    }
}
