using CosmosKernel.Nucleus.Interrupts;
using CosmosKernel.Nucleus.Threads;

namespace CosmosKernel.Nucleus.Time;

/// <summary>
/// Rings the bells of the timer wheel, at level ½. One CPU, the keeper, has its timer set for the next bell, and a CPU that adds
/// an earlier one takes over. With no bell, no timer runs.
/// </summary>
internal unsafe struct Bellringer
{
    public TimerWheel Wheel;

    private Cpu* _keeper;
    private long _alarm;

    public void Job(Bell* bell, long deadline)
    {
        Wheel.Job(bell, deadline);
        SetAlarm();
    }

    /// <summary>The alarm stays: one needless check costs less than setting a timer for every wait that ends early.</summary>
    public void Cancel(Bell* bell) => Wheel.Cancel(bell);

    /// <summary>The timer's epilogue.</summary>
    public void Check()
    {
        long now = Clock.Now();
        for (Bell* bell = Wheel.Check(now); bell != null; bell = Wheel.Check(now))
        {
            Scheduler.BellRang((NucleusThread*)bell->Owner);
        }

        if (_keeper == Instructions.CurrentCpu())
        {
            _keeper = null;
        }

        SetAlarm();
    }

    private void SetAlarm()
    {
        long next = Wheel.NextCheck;
        if (next != Limits.Never && (_keeper == null || next < _alarm))
        {
            _keeper = Instructions.CurrentCpu();
            _alarm = next;
            Apic.Local.StartTimer(next - Clock.Now(), Vectors.Timer, ApicTimerMode.OneShot);
        }
    }
}
