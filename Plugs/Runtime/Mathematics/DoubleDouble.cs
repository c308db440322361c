using System.Runtime.CompilerServices;

namespace CosmosKernel.Runtime.Mathematics;

/// <summary>
/// A number of about 106 bits, as the sum of two doubles. <see cref="High"/> is that sum rounded, so a function that works in this
/// type rounds only once. Needs no fused multiply-add. Factors must stay below 2^996, and nothing here handles infinities.
/// </summary>
internal readonly struct DoubleDouble(double high, double low)
{
    private const double Splitter = (1 << 27) + 1;

    public double High => high;

    public double Low => low;

    public static implicit operator DoubleDouble(double value) => new(value, 0);

    public static DoubleDouble operator -(DoubleDouble value) => new(-value.High, -value.Low);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble operator +(DoubleDouble left, DoubleDouble right)
    {
        DoubleDouble sum = Sum(left.High, right.High);
        return OrderedSum(sum.High, sum.Low + (left.Low + right.Low));
    }

    public static DoubleDouble operator -(DoubleDouble left, DoubleDouble right) => left + -right;

    public static DoubleDouble operator *(DoubleDouble left, DoubleDouble right)
    {
        DoubleDouble product = Product(left.High, right.High);
        return OrderedSum(product.High, product.Low + ((left.High * right.Low) + (left.Low * right.High)));
    }

    public static DoubleDouble operator /(DoubleDouble left, DoubleDouble right)
    {
        double quotient = left.High / right.High;
        DoubleDouble product = Product(quotient, right.High);
        double remainder = left.High - product.High - product.Low + left.Low - (quotient * right.Low);
        return OrderedSum(quotient, remainder / right.High);
    }

    /// <summary>The exact sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble Sum(double left, double right)
    {
        double sum = left + right;
        double rightShare = sum - left;
        return new(sum, left - (sum - rightShare) + (right - rightShare));
    }

    /// <summary>The exact sum, in fewer steps, when the first term is the larger in magnitude.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble OrderedSum(double larger, double smaller)
    {
        double sum = larger + smaller;
        return new(sum, smaller - (sum - larger));
    }

    /// <summary>The exact product, from halves whose own products need no rounding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble Product(double left, double right)
    {
        double product = left * right;
        double leftUpper = UpperHalf(left);
        double rightUpper = UpperHalf(right);
        double leftLower = left - leftUpper;
        double rightLower = right - rightUpper;
        return new(product, (leftUpper * rightUpper) - product + (leftUpper * rightLower) + (leftLower * rightUpper) + (leftLower * rightLower));
    }

    public DoubleDouble Sqrt()
    {
        double root = Math.Sqrt(high);
        return root == 0 ? root : OrderedSum(root, (this - Product(root, root)).High / (2 * root));
    }

    public DoubleDouble Scale(int exponent) => new(Binary64.Scale(high, exponent), Binary64.Scale(low, exponent));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double UpperHalf(double value)
    {
        double spread = value * Splitter;
        return spread - (spread - value);
    }
}
