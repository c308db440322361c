namespace CosmosKernel.Nucleus.Time;

/// <summary>
/// Rings the bells of the timer wheel, at level ½. Valid when zeroed. One CPU, the keeper, has its timer set for the next bell, and a CPU
/// that adds an earlier one takes over. With no bell and no busy CPU, no timer runs.
/// </summary>
/// <remarks>
/// <para>
/// A timer's interrupt comes late, by much under a hypervisor. For a short wait it is set earlier by the usual lateness, and an idle
/// keeper watches the clock for the rest. Only the clock decides whether a bell is due, so none rings early.
/// </para>
/// <para>
/// The clock knows a pause of the machine only by an alarm that comes too late. So while a time limit may be running, the alarm is never
/// far away: a busy CPU may be polling a device, and a bell may be a time-out.
/// </para>
/// </remarks>
internal unsafe struct Bellringer<TMachine>
    where TMachine : IBellMachine
{
    public const long BusyHeartbeat = 50 * Limits.NanosecondsPerMillisecond;
    public const long WaitingHeartbeat = 500 * Limits.NanosecondsPerMillisecond;

    private const long MaxLead = 150 * Limits.NanosecondsPerMicrosecond;
    private const long ShortWait = 20 * Limits.NanosecondsPerMillisecond;
    private const int LeadSmoothing = 8;

    public TimerWheel Wheel;

    private bool _isKept;
    private bool _suitsBusyCpus;
    private int _keeper;
    private long _alarm;
    private long _timerEnd;
    private long _lead;

    public void Job(Bell* bell, long deadline)
    {
        Wheel.Job(bell, deadline);
        KeepAlarm();
    }

    /// <summary>The alarm stays: one needless check costs less than setting a timer for every wait that ends early.</summary>
    public void Cancel(Bell* bell) => Wheel.Cancel(bell);

    /// <summary>For a CPU that is about to run a thread.</summary>
    public void CpuIsBusy()
    {
        if (!_isKept || !_suitsBusyCpus)
        {
            SetAlarm(BusyHeartbeat);
        }
    }

    /// <summary>Any level: the time of a bell that this CPU keeps and should not halt for, or <see cref="Limits.Never"/>.</summary>
    public readonly long ImminentBellOf(int cpu)
    {
        long alarm = _alarm;
        return _isKept && _keeper == cpu && alarm - TMachine.Now <= _lead ? alarm : Limits.Never;
    }

    /// <summary>The timer's epilogue. A CPU that has lost its office to another still gets one.</summary>
    public void TimerEnded()
    {
        if (_isKept && _keeper == TMachine.CpuIndex)
        {
            _lead += (Math.Clamp(TMachine.Now - _timerEnd, 0, MaxLead) - _lead) / LeadSmoothing;
            _isKept = false;
        }

        Check();
    }

    /// <summary>Rings the bells that are due.</summary>
    public void Check()
    {
        long now = TMachine.Now;
        for (Bell* bell = Wheel.Check(now); bell != null; bell = Wheel.Check(now))
        {
            TMachine.Ring(bell);
        }

        _isKept &= _alarm > now;
        KeepAlarm();
    }

    private void KeepAlarm()
    {
        if (_isKept && Wheel.NextCheck >= _alarm)
        {
            return;
        }

        if (TMachine.IsAnyCpuBusy)
        {
            SetAlarm(BusyHeartbeat);
        }
        else if (Wheel.Pending != 0)
        {
            SetAlarm(WaitingHeartbeat);
        }
        else
        {
            TMachine.ExpectReadingBy(Limits.Never);
        }
    }

    private void SetAlarm(long heartbeat)
    {
        long now = TMachine.Now;
        _alarm = Math.Min(Wheel.NextCheck, now + heartbeat);
        _keeper = TMachine.CpuIndex;
        _isKept = true;

        long wait = _alarm - now;
        _suitsBusyCpus = wait <= BusyHeartbeat;
        _timerEnd = wait <= _lead || wait > ShortWait ? _alarm : _alarm - _lead;
        TMachine.ExpectReadingBy(_alarm);
        TMachine.StartTimer(_timerEnd - now);
    }
}
