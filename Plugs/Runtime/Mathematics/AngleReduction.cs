namespace CosmosKernel.Runtime.Mathematics;

/// <summary>Takes whole quarter turns out of an angle. No double comes nearer to a multiple of π/2 than about 2^-61, which sets the precision needed.</summary>
internal static class AngleReduction
{
    private const double LargeAngle = 1 << 20;
    private const int WordBits = 64;
    private const int QuadrantBits = 2;
    private const int SignificandBits = Binary64.FractionBits + 1;

    /// <summary>Writes a finite x ≥ 0 as <paramref name="quadrant"/>·π/2 plus the result, which is within about ±π/4. Only the quadrant's lowest two bits count.</summary>
    public static DoubleDouble Reduce(double x, out int quadrant)
    {
        if (x >= LargeAngle)
        {
            return ReduceLarge(x, out quadrant);
        }

        quadrant = Binary64.NearestInt32(x * (2 / Math.PI));
        return quadrant == 0
            ? x
            : DoubleDouble.Sum(x - (quadrant * Tables.HalfPiPart1), -quadrant * Tables.HalfPiPart2)
                + new DoubleDouble(-quadrant * Tables.HalfPiPart3, -quadrant * Tables.HalfPiPart4);
    }

    // Multiplies by 192 bits of 2/π. The bits before them would add only whole turns, and those after them less than 2^-137.
    private static DoubleDouble ReduceLarge(double x, out int quadrant)
    {
        ulong significand = Binary64.Significand(x, out int exponent);
        int start = WordBits + exponent - QuadrantBits;
        UInt128 lowest = (UInt128)significand * BitsOfTwoOverPi(start + (2 * WordBits));
        UInt128 turns = (significand * new UInt128(BitsOfTwoOverPi(start), BitsOfTwoOverPi(start + WordBits))) + (lowest >> WordBits);

        // Read as a signed number, the fraction is the distance to the nearest quadrant.
        Int128 fraction = (Int128)((turns << QuadrantBits) | ((ulong)lowest >> (WordBits - QuadrantBits)));
        quadrant = (int)(turns >> ((2 * WordBits) - QuadrantBits)) + (Int128.IsNegative(fraction) ? 1 : 0);

        const int TailBits = (2 * WordBits) - (2 * SignificandBits);
        double head = (long)(fraction >> (TailBits + SignificandBits)) * Binary64.PowerOfTwo(-SignificandBits);
        double middle = ((long)(fraction >> TailBits) & ((1L << SignificandBits) - 1)) * Binary64.PowerOfTwo(-2 * SignificandBits);
        double tail = ((long)fraction & ((1L << TailBits) - 1)) * Binary64.PowerOfTwo(-2 * WordBits);
        return (DoubleDouble.Sum(head, middle) + tail) * Tables.HalfPi;
    }

    private static ulong BitsOfTwoOverPi(int start)
    {
        int word = start / WordBits;
        return (ulong)(new UInt128(Tables.TwoOverPi[word], Tables.TwoOverPi[word + 1]) >> (WordBits - (start % WordBits)));
    }
}
