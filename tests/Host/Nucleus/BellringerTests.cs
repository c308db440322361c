using System.Runtime.InteropServices;
using CosmosKernel.Abi;
using CosmosKernel.Nucleus.Time;
using CsCheck;

namespace CosmosKernel.Tests.Host.Nucleus;

/// <summary>The bellringer and the real clock's logic, on CPUs that each have a one-shot timer.</summary>
public sealed unsafe class BellringerTests : IDisposable
{
    private const int Cpus = 4, Bells = 8;
    private const long Millisecond = Limits.NanosecondsPerMillisecond, Second = Limits.NanosecondsPerSecond;

    [ThreadStatic]
    private static BellringerTests s_current;

    private readonly Bell* _bells = (Bell*)NativeMemory.AllocZeroed(Bells, (nuint)sizeof(Bell));
    private readonly long[] _timerEnds = new long[Cpus];
    private readonly List<(int Bell, int Cpu, long Time)> _rings = [];
    private Bellringer<Machine> _ringer;
    private SteadyTime _clock;
    private long _hostTime, _offset;
    private int _cpu, _interrupts;
    private bool _isBusy;

    public BellringerTests() => Reset();

    public void Dispose() => NativeMemory.Free(_bells);

    [Fact]
    public void A_CPU_that_adds_an_earlier_bell_takes_over_and_keeps_the_later_one_too()
    {
        Job(cpu: 0, bell: 0, 300 * Millisecond);
        Job(cpu: 1, bell: 1, 100 * Millisecond);
        Run(Second);
        Assert.Equal([(1, 1, 100 * Millisecond), (0, 0, 300 * Millisecond)], _rings);
        Assert.All(_timerEnds, end => Assert.Equal(Limits.Never, end));
    }

    [Fact]
    public void A_CPU_that_adds_a_later_bell_sets_no_timer()
    {
        Job(cpu: 2, bell: 0, 100 * Millisecond);
        Job(cpu: 3, bell: 1, 200 * Millisecond);
        Assert.Equal(Limits.Never, _timerEnds[3]);
        Run(Second);
        Assert.Equal([(0, 2, 100 * Millisecond), (1, 2, 200 * Millisecond)], _rings);
    }

    [Fact]
    public void A_cancelled_bell_of_the_new_keeper_loses_no_other()
    {
        Job(cpu: 0, bell: 0, 400 * Millisecond);
        Job(cpu: 1, bell: 1, 100 * Millisecond);
        Job(cpu: 2, bell: 2, 200 * Millisecond);
        _ringer.Cancel(_bells + 1);
        Run(Second);
        Assert.Equal([(2, 200 * Millisecond), (0, 400 * Millisecond)], _rings.Select(ring => (ring.Bell, ring.Time)));
    }

    [Fact]
    public void Only_the_keeper_watches_for_a_bell()
    {
        Job(cpu: 0, bell: 0, 2 * Millisecond);
        Job(cpu: 1, bell: 1, 0);
        Assert.Equal((Limits.Never, 0), (_ringer.ImminentBellOf(0), _ringer.ImminentBellOf(1)));
    }

    [Fact]
    public void An_idle_machine_takes_no_ticks_and_its_time_passes()
    {
        _ringer.CpuIsBusy();
        Run(3600 * Second);
        Assert.Equal((1, 3600 * Second), (_interrupts, Machine.Now));
    }

    [Theory]
    [InlineData(100, 32_000)]
    [InlineData(100, 29_800)]
    [InlineData(29_990, 1_000)]
    [InlineData(1_250, 8 * 3_600_000)]
    public void A_time_out_does_not_count_a_pause(long begins, long lasts)
    {
        Job(cpu: 0, bell: 0, 30 * Second);
        Run(begins * Millisecond);
        _hostTime += lasts * Millisecond;
        Run((30 * Second) - (begins * Millisecond) - Millisecond);
        Assert.Empty(_rings);
        Run(Bellringer<Machine>.WaitingHeartbeat + Millisecond);
        Assert.Single(_rings);
    }

    [Fact]
    public void A_busy_CPU_counts_its_work_and_not_a_pause()
    {
        Job(cpu: 0, bell: 0, 3600 * Second);
        _isBusy = true;
        _ringer.CpuIsBusy();
        Run(10 * Second);
        Assert.Equal(10 * Second, Machine.Now);
        _hostTime += 200 * Millisecond;
        Assert.InRange(Machine.Now - (10 * Second), 0, Millisecond);
    }

    [Fact]
    public void Each_bell_rings_at_its_time_whichever_CPUs_set_and_cancel_them() =>
        Gen.Select(Gen.Int[0, 3], Gen.Int[0, Cpus - 1], Gen.Int[0, Bells - 1], Gen.Int[0, 900]).Array[1, 60].SampleSeeded(
            steps =>
            {
                Reset();
                Dictionary<int, long> deadlines = [];
                foreach ((int step, int cpu, int bell, int milliseconds) in steps.Append((3, 0, 0, 1000)))
                {
                    if (step <= 1)
                    {
                        deadlines[bell] = _hostTime + (milliseconds * Millisecond);
                        Job(cpu, bell, deadlines[bell]);
                    }
                    else if (step == 2)
                    {
                        _ringer.Cancel(_bells + bell);
                        deadlines.Remove(bell);
                    }
                    else
                    {
                        Run(milliseconds * Millisecond);
                        var due = deadlines.Where(entry => entry.Value <= _hostTime).Select(entry => (entry.Key, entry.Value)).ToList();
                        Assert.Equal(due.Order(), _rings.Select(ring => (ring.Bell, ring.Time)).Order());
                        due.ForEach(entry => deadlines.Remove(entry.Key));
                        _rings.Clear();
                    }
                }

                Assert.Empty(deadlines);
            },
            count: 300);

    private void Reset()
    {
        s_current = this;
        NativeMemory.Clear(_bells, Bells * (nuint)sizeof(Bell));
        Array.Fill(_timerEnds, Limits.Never);
        _rings.Clear();
        (_ringer, _clock, _hostTime, _offset) = (default, new SteadyTime(Second), 0, 0);
        _ringer.Check();
    }

    private void Job(int cpu, int bell, long deadline)
    {
        _cpu = cpu;
        _ringer.Job(_bells + bell, deadline);
    }

    private void Run(long duration)
    {
        long end = _hostTime + duration;
        for (long next = _timerEnds.Min(); next <= end; next = _timerEnds.Min())
        {
            _cpu = Array.IndexOf(_timerEnds, next);
            _timerEnds[_cpu] = Limits.Never;
            _hostTime = Math.Max(_hostTime, next);
            _interrupts++;
            _ringer.TimerEnded();
        }

        _hostTime = end;
    }

    private readonly struct Machine : IBellMachine, ICpuCounters
    {
        public static int CpuIndex => s_current._cpu;

        public static long Now => s_current._clock.Read(default(Machine), ref s_current._offset);

        public static bool IsAnyCpuBusy => s_current._isBusy;

        public long Tsc => s_current._hostTime;

        public uint ApicTimer => 0;

        public static void StartTimer(long duration) => s_current._timerEnds[CpuIndex] = s_current._hostTime + duration;

        public static void ExpectReadingBy(long time) => s_current._clock.ExpectReadingBy(time);

        public static void Ring(Bell* bell) => s_current._rings.Add(((int)(bell - s_current._bells), CpuIndex, Now));
    }
}
