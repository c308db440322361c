namespace CosmosKernel.Nucleus.Time;

/// <summary>
/// Measures the CPU's counters against a reference timer. The host may pause a VM at any moment, even for longer than the
/// reference takes to wrap around, so a result counts only when two windows agree on it.
/// </summary>
internal readonly struct Calibration<TReference, TCounters>(TReference reference, TCounters counters)
    where TReference : struct, IReferenceTimer
    where TCounters : struct, ICpuCounters
{
    private const double WindowSeconds = 0.008;
    private const double Tolerance = 0.002;
    private const int MaxWindows = 32;
    private const int ReadsPerSample = 6;

    // A reference that shows one value this often is not running.
    private const int MaxEqualReads = 100_000;

    /// <summary>With an expected result, the first window that confirms it is enough.</summary>
    public Frequencies Measure(Frequencies expected = default)
    {
        Span<Frequencies> seen = stackalloc Frequencies[MaxWindows + 1];
        seen[0] = expected;
        Frequencies best = default;
        double bestDistance = double.MaxValue;
        for (int window = 1; window <= MaxWindows && bestDistance > Tolerance && TryMeasureWindow(out seen[window]); window++)
        {
            foreach (Frequencies earlier in seen[..window])
            {
                double distance = seen[window].DistanceFrom(earlier);
                if (distance < bestDistance)
                {
                    bestDistance = distance;
                    best = new Frequencies((seen[window].Tsc + earlier.Tsc) / 2, (seen[window].ApicTimer + earlier.ApicTimer) / 2);
                }
            }
        }

        return best;
    }

    private bool TryMeasureWindow(out Frequencies result)
    {
        result = default;
        Sample start = TakeSample();
        uint latest = start.Reference;
        for (int equalReads = 0; ((latest - start.Reference) & reference.Mask) < WindowSeconds * reference.Frequency;)
        {
            uint previous = latest;
            latest = reference.Read();
            equalReads = latest == previous ? equalReads + 1 : 0;
            if (equalReads == MaxEqualReads)
            {
                return false;
            }
        }

        Sample end = TakeSample();
        double seconds = ((end.Reference - start.Reference) & reference.Mask) / reference.Frequency;
        result = new Frequencies((end.Tsc - start.Tsc) / seconds, (start.ApicTimer - end.ApicTimer) / seconds);
        return true;
    }

    // The quickest of several readings is the one that was disturbed least.
    private Sample TakeSample()
    {
        Sample best = default;
        long quickest = long.MaxValue;
        for (int read = 0; read < ReadsPerSample; read++)
        {
            long before = counters.Tsc;
            var sample = new Sample { Tsc = before, Reference = reference.Read(), ApicTimer = counters.ApicTimer };
            long duration = counters.Tsc - before;
            if (duration < quickest)
            {
                (best, quickest) = (sample, duration);
            }
        }

        return best;
    }

    private struct Sample
    {
        public long Tsc;
        public uint Reference;
        public uint ApicTimer;
    }
}
