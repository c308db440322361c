namespace CosmosKernel.Network;

/// <summary>The congestion window, in bytes: slow start from ten segments (RFC 6928), and then CUBIC (RFC 9438).</summary>
internal struct Cubic(int segmentSize)
{
    private const int FirstSegments = 10;
    private const int FewestSegments = 2;
    private const int LargestWindow = 2 * BufferPool.LargestSize;

    /// <summary>After a loss the window keeps 70%.</summary>
    private const int KeptPercent = 70;

    /// <summary>Growth of 3 * (1 - 0.7) / (1 + 0.7) segments in a round trip keeps up with Reno.</summary>
    private const int RenoGrowthPercent = 53;

    /// <summary>The curve rises by 0.4 segments for each second cubed, which is one segment for this many milliseconds cubed.</summary>
    private const long CubesInSegment = 2_500_000_000;
    private const long LongestMilliseconds = 50_000;
    private const long NoEpoch = -1;

    private int _threshold = LargestWindow;
    private int _plateau;
    private int _windowBeforeLoss;
    private int _thresholdBeforeLoss;
    private int _renoWindow;
    private int _millisecondsToPlateau;
    private long _epochStart = NoEpoch;

    public int Window { get; private set; } = FirstSegments * segmentSize;

    public void Grow(int acknowledged, int segmentSize, long now, int roundTrip)
    {
        int window = Window < _threshold
            ? Math.Min(Window + acknowledged, _threshold)
            : AvoidCongestion(Math.Min(acknowledged, Window), segmentSize, now, roundTrip);
        Window = Math.Min(window, LargestWindow);
    }

    public void OnLoss(int segmentSize)
    {
        _windowBeforeLoss = Window;
        _thresholdBeforeLoss = _threshold;

        // A plateau lower than the last one means that others have come, so leave them room.
        _plateau = Window < _plateau ? Percent(Window, (100 + KeptPercent) / 2) : Window;
        _threshold = Math.Max(Percent(Window, KeptPercent), FewestSegments * segmentSize);
        _epochStart = NoEpoch;
        Window = _threshold;
    }

    /// <summary>Follows <see cref="OnLoss"/>.</summary>
    public void OnTimeout(int segmentSize)
    {
        _epochStart = NoEpoch;
        Window = segmentSize;
    }

    /// <summary>The last loss was none.</summary>
    public void Undo()
    {
        _threshold = Math.Max(_threshold, _thresholdBeforeLoss);
        _epochStart = NoEpoch;
        Window = Math.Max(Window, _windowBeforeLoss);
    }

    public void RestartAfterIdling(int segmentSize)
    {
        _threshold = Math.Max(_threshold, Window - Window / 4);
        _epochStart = NoEpoch;
        Window = Math.Min(Window, FirstSegments * segmentSize);
    }

    private static int Percent(long value, int percent) => (int)(value * percent / 100);

    private static int CubeRoot(long value)
    {
        long root = 0;
        for (long bit = 1 << 19; bit > 0; bit >>= 1)
        {
            long trial = root | bit;
            root = trial * trial * trial <= value ? trial : root;
        }

        return (int)root;
    }

    private int AvoidCongestion(int acknowledged, int segmentSize, long now, int roundTrip)
    {
        if (_epochStart == NoEpoch)
        {
            _epochStart = now;
            _renoWindow = Window;
            _plateau = Math.Max(_plateau, Window);
            _millisecondsToPlateau = CubeRoot((_plateau - Window) * CubesInSegment / segmentSize);
        }

        long time = (now + roundTrip - _epochStart) / Time.Millisecond - _millisecondsToPlateau;
        time = Math.Clamp(time, -LongestMilliseconds, LongestMilliseconds);
        long target = Math.Clamp(_plateau + time * time * time * segmentSize / CubesInSegment, Window, Window + Window / 2);
        long renoGrowth = (long)segmentSize * acknowledged / Window;
        _renoWindow += Percent(renoGrowth, _renoWindow < _windowBeforeLoss ? RenoGrowthPercent : 100);
        _renoWindow = Math.Min(_renoWindow, LargestWindow);
        return Math.Max(_renoWindow, Window + (int)((target - Window) * acknowledged / Window));
    }
}
