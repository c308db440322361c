using CosmosKernel.Nucleus.Interrupts;
using CosmosKernel.Nucleus.Threads;

namespace CosmosKernel.Nucleus.Time;

/// <summary>
/// Rings the bells of the timer wheel, at level ½. One CPU, the keeper, has its timer set for the next bell, and a CPU that adds
/// an earlier one takes over. With no bell, no timer runs.
/// </summary>
/// <remarks>
/// A timer's interrupt comes late, by much under a hypervisor. For a short wait it is set earlier by the usual lateness, and an idle
/// keeper watches the clock for the rest. Only the clock decides whether a bell is due, so none rings early.
/// </remarks>
internal unsafe struct Bellringer
{
    private const long MaxLead = 150 * Limits.NanosecondsPerMicrosecond;
    private const long ShortWait = 20 * Limits.NanosecondsPerMillisecond;
    private const int LeadSmoothing = 8;

    public TimerWheel Wheel;

    private Cpu* _keeper;
    private long _alarm;
    private long _timerEnd;
    private long _lead;

    public void Job(Bell* bell, long deadline)
    {
        Wheel.Job(bell, deadline);
        SetAlarm();
    }

    /// <summary>The alarm stays: one needless check costs less than setting a timer for every wait that ends early.</summary>
    public void Cancel(Bell* bell) => Wheel.Cancel(bell);

    /// <summary>Any level: the time of a bell that this CPU keeps and should not halt for, or <see cref="Limits.Never"/>.</summary>
    public readonly long ImminentBellOf(Cpu* cpu) => _keeper == cpu && _alarm is var alarm && alarm - Clock.Now() <= _lead ? alarm : Limits.Never;

    /// <summary>The timer's epilogue.</summary>
    public void TimerEnded()
    {
        if (_keeper == Instructions.CurrentCpu())
        {
            _lead += (Math.Clamp(Clock.Now() - _timerEnd, 0, MaxLead) - _lead) / LeadSmoothing;
            _keeper = null;
        }

        Check();
    }

    /// <summary>Rings the bells that are due.</summary>
    public void Check()
    {
        long now = Clock.Now();
        for (Bell* bell = Wheel.Check(now); bell != null; bell = Wheel.Check(now))
        {
            Scheduler.BellRang((NucleusThread*)bell->Owner);
        }

        _keeper = _alarm <= now ? null : _keeper;
        SetAlarm();
    }

    private void SetAlarm()
    {
        long next = Wheel.NextCheck;
        if (next != Limits.Never && (_keeper == null || next < _alarm))
        {
            long now = Clock.Now();
            _keeper = Instructions.CurrentCpu();
            _alarm = next;
            _timerEnd = next - now <= _lead || next - now > ShortWait ? next : next - _lead;
            Apic.Local.StartTimer(_timerEnd - now, Vectors.Timer, ApicTimerMode.OneShot);
        }
    }
}
