using CosmosKernel.Abi;
using CosmosKernel.Nucleus.Time;

namespace CosmosKernel.Tests.Host.Machines;

/// <summary>The clock on hosts whose time-stamp counters disagree or jump. Here two ticks are a nanosecond.</summary>
public class SteadyTimeTests
{
    private const long Millisecond = 1_000_000, Hour = 3_600_000 * Millisecond;

    private readonly long[] _counters = [5 * Hour, 0, 900 * Hour], _offsets = new long[3];
    private SteadyTime _time = new(2e9);

    public SteadyTimeTests()
    {
        _offsets = [.. _counters.Select(counter => _time.Join(new Counter(counter)))];
        _time.ExpectReadingBy(Limits.Never);
    }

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
    public void A_pause_is_left_out_once_for_all_CPUs()
    {
        _time.ExpectReadingBy(50 * Millisecond);
        Pass(10 * Millisecond);
        ReadAll();
        Pass(8 * Hour);
        Assert.Equal((10 * Millisecond) + 1, Read(0));

        // The others may not look until much later, when nothing is promised any more.
        _time.ExpectReadingBy(Limits.Never);
        Pass(Hour);
        Assert.All(ReadAll(), now => Assert.Equal(Hour + (10 * Millisecond) + 1, now));
        Assert.Equal((8 * Hour) - 1, _time.Paused);
    }

    [Fact]
    public void A_reading_that_is_only_late_loses_nothing()
    {
        _time.ExpectReadingBy(Millisecond);
        Pass(Millisecond + SteadyTime.Tolerance);
        Assert.Equal((Millisecond + SteadyTime.Tolerance, 0), (Read(1), _time.Paused));
    }

    [Fact]
    public void Time_passes_on_a_host_whose_timers_are_always_late()
    {
        long now = 0;
        for (int sleep = 0; sleep < 10; sleep++)
        {
            _time.ExpectReadingBy(now + (4 * Millisecond));
            Pass(200 * Millisecond);
            now = Read(0);
        }

        Assert.InRange(now, 9 * 4 * Millisecond, 10 * 4 * Millisecond);
    }

    [Fact]
    public void CPUs_that_read_at_once_leave_each_pause_out_once()
    {
        const int Pauses = 300;
        _time.ExpectReadingBy(0);
        long[] starts = [.. _counters];
        long elapsed = 0, highest = 0;
        Parallel.For(0, _counters.Length, cpu =>
        {
            for (int round = 0; round < 100 * Pauses; round++)
            {
                Interlocked.Add(ref elapsed, cpu == 0 && round % 100 == 0 ? Hour : 1);
                long before = Volatile.Read(ref highest);
                long now = _time.Read(new LiveCounter(() => starts[cpu] + (2 * Volatile.Read(ref elapsed))), ref _offsets[cpu]);
                Assert.InRange(now, before, Millisecond);
                Volatile.Write(ref highest, now);
            }
        });
        Assert.InRange(_time.Paused, (Pauses * Hour) - Millisecond, (Pauses * Hour) + Millisecond);
    }

    [Fact]
    public void With_nothing_promised_a_night_counts_once()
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

    private readonly record struct LiveCounter(Func<long> Source, uint ApicTimer = 0) : ICpuCounters
    {
        public long Tsc => Source();
    }
}
