namespace CosmosKernel.Network;

/// <summary>The round trip's time, and the retransmission timeout that follows from it (RFC 6298).</summary>
internal struct RoundTrip
{
    public const long FirstTimeout = Time.Second;

    /// <summary>As on Linux, the timeout lies at least this far beyond the round trip, which allows for a delayed ACK.</summary>
    public const long SmallestMargin = 200 * Time.Millisecond;

    private const long LongestTimeout = 2 * Time.Minute;
    private const int MostDoublings = 16;

    private int _variation;

    /// <summary>0 until there is a sample.</summary>
    public int Smoothed { get; private set; }

    public int Shortest { get; private set; }

    public void Add(long time)
    {
        int sample = (int)Math.Clamp(time, 1, LongestTimeout);
        if (Smoothed == 0)
        {
            Smoothed = sample;
            Shortest = sample;
            _variation = sample / 2;
            return;
        }

        int error = sample - Smoothed;
        _variation += (Math.Abs(error) - _variation) >> 2;
        Smoothed += error >> 3;
        Shortest = Math.Min(Shortest, sample);
    }

    public readonly long Timeout(int doublings)
    {
        long timeout = Smoothed == 0 ? FirstTimeout : Smoothed + Math.Max(4L * _variation, SmallestMargin);
        return Math.Min(timeout << Math.Min(doublings, MostDoublings), LongestTimeout);
    }
}
