using CosmosKernel.Nucleus.Time;

namespace CosmosKernel.Tests.Host.Machines;

/// <summary>The clock on hosts whose time-stamp counters disagree or jump. Here two ticks are a nanosecond.</summary>
public class SteadyTimeTests
{
    private const long Hour = 3600L * 1_000_000_000;

    private readonly long[] _counters = [5 * Hour, 0, 900 * Hour], _offsets = new long[3];
    private SteadyTime _time = new(2e9);

    public SteadyTimeTests() => _offsets = [.. _counters.Select(counter => _time.Join(new Counter(counter)))];

    [Fact]
    public void CPUs_whose_counters_differ_tell_one_time()
    {
        Pass(1000);
        Assert.Equal([1000, 1000, 1000], ReadAll());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-7 * Hour)]
    public void A_reset_of_the_counters_is_passed_over(long afterwards)
    {
        Pass(Hour);
        ReadAll();
        Array.Fill(_counters, afterwards);
        Assert.Equal([Hour, Hour, Hour], ReadAll());
        Pass(4 * Hour);
        Assert.Equal([5 * Hour, 5 * Hour, 5 * Hour], ReadAll());
    }

    [Fact]
    public void A_night_of_sleep_counts_once()
    {
        Pass(8 * Hour);
        Assert.Equal([8 * Hour, 8 * Hour, 8 * Hour], ReadAll());
    }

    [Fact]
    public void Time_never_runs_backwards_and_never_stays_stopped()
    {
        var random = new Random(1);
        long latest = 0;
        for (int step = 0; step < 10_000; step++)
        {
            int cpu = random.Next(_counters.Length);
            _counters[random.Next(_counters.Length)] += 2 * random.NextInt64(-Hour, Hour);
            long now = Read(cpu);
            Assert.True(now >= latest, $"{now} after {latest}");
            Pass(10);
            Assert.Equal(now + 10, latest = Read(cpu));
        }
    }

    private void Pass(long nanoseconds)
    {
        foreach (ref long counter in _counters.AsSpan())
        {
            counter += 2 * nanoseconds;
        }
    }

    private long Read(int cpu) => _time.Read(new Counter(_counters[cpu]), ref _offsets[cpu]);

    private long[] ReadAll() => [.. Enumerable.Range(0, _counters.Length).Select(Read)];

    private readonly record struct Counter(long Tsc, uint ApicTimer = 0) : ICpuCounters;
}
