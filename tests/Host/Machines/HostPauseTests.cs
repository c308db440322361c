using CosmosKernel.Nucleus.Time;

namespace CosmosKernel.Tests.Host.Machines;

/// <summary>Calibration against VMware's 24-bit PM timer, which wraps every 4.7 seconds, on a host that pauses its guest.</summary>
public class HostPauseTests
{
    private const double TscHertz = 2.9e9, ApicHertz = 66e6 / 16, Wrap = (1 << 24) / 3_579_545.0, PortRead = 2e-6;

    private readonly Queue<(double At, double Length)> _pauses = [];
    private double _seconds;

    [Fact]
    public void The_timer_may_wrap_inside_a_window()
    {
        _seconds = Wrap - 0.004;
        ExpectTrueFrequencies();
    }

    [Theory]
    [InlineData(0.000003, 1.0)]
    [InlineData(0.004, Wrap + 0.002)]
    [InlineData(0.004, 8 * 3600)]
    [InlineData(0.012, 3 * Wrap)]
    public void A_pause_of_any_length_is_not_believed(double at, double length)
    {
        _pauses.Enqueue((at, length));
        ExpectTrueFrequencies();
    }

    private void ExpectTrueFrequencies()
    {
        Frequencies found = new Calibration<Guest, Guest>(new(this), new(this)).Measure();
        Assert.InRange(found.DistanceFrom(new(TscHertz, ApicHertz)), 0, 0.002);
    }

    private readonly struct Guest(HostPauseTests host) : IReferenceTimer, ICpuCounters
    {
        public double Frequency => default(PmTimer).Frequency;

        public uint Mask => default(PmTimer).Mask;

        public long Tsc => (long)(host._seconds * TscHertz);

        public uint ApicTimer => uint.MaxValue - (uint)(long)(host._seconds * ApicHertz);

        public uint Read()
        {
            host._seconds += PortRead + (host._pauses.TryPeek(out var pause) && pause.At <= host._seconds ? host._pauses.Dequeue().Length : 0);
            return (uint)(long)(host._seconds * Frequency) % (1 << 24);
        }
    }
}
