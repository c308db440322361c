namespace CosmosKernel.Nucleus.Entropy;

/// <summary>Judges the raw samples of the two sources. A test can show that a source is broken, but never that it is secret.</summary>
internal static class HealthTests
{
    /// <summary>How many words of RDRAND are judged.</summary>
    public const int Words = 64;

    /// <summary>How many durations are judged at a time.</summary>
    public const int Durations = 256;

    /// <summary>Each bit of good words is set in 32 of 64. One of the 64 bits strays further than this in one boot of 10⁹.</summary>
    private const int MostBitImbalance = 26;

    private const int LongestPeriod = 32;

    /// <summary>A clock that merely beats against another surprises once in 16 times at most.</summary>
    private const int FewestSurprises = (Durations - LongestPeriod) / 4;

    private const int SurprisesPerBit = 4;

    /// <summary>Whether no word repeats, no step between words repeats, and no bit is stuck.</summary>
    public static bool AreRandom(ReadOnlySpan<ulong> words)
    {
        for (int index = 1; index < words.Length; index++)
        {
            bool isCounting = index > 1 && words[index] - words[index - 1] == words[index - 1] - words[index - 2];
            if (isCounting || Contains(words[..index], words[index]))
            {
                return false;
            }
        }

        for (ulong bit = 1; bit != 0; bit <<= 1)
        {
            int ones = 0;
            foreach (ulong word in words)
            {
                ones += (word & bit) != 0 ? 1 : 0;
            }

            if (ones is < (Words / 2) - MostBitImbalance or > (Words / 2) + MostBitImbalance)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// How many bits the durations are good for. After the lag test of NIST SP 800-90B, each is predicted to equal an earlier one, at the
    /// distance that works best; only those that surprise count, and for little.
    /// </summary>
    public static int CreditBits(ReadOnlySpan<uint> durations)
    {
        int fewest = durations.Length;
        for (int period = 1; period <= LongestPeriod; period++)
        {
            int surprises = 0;
            for (int index = LongestPeriod; index < durations.Length; index++)
            {
                surprises += durations[index] != durations[index - period] ? 1 : 0;
            }

            fewest = Math.Min(fewest, surprises);
        }

        return fewest < FewestSurprises ? 0 : fewest / SurprisesPerBit;
    }

    /// <summary>Whether they differ by rounding at most, as on no real processor. The first is shorter, and left out.</summary>
    public static bool AreAllAlike(ReadOnlySpan<uint> durations)
    {
        foreach (uint duration in durations[1..])
        {
            if ((long)duration - durations[1] is < -1 or > 1)
            {
                return false;
            }
        }

        return true;
    }

    private static bool Contains(ReadOnlySpan<ulong> words, ulong wanted)
    {
        foreach (ulong word in words)
        {
            if (word == wanted)
            {
                return true;
            }
        }

        return false;
    }
}
