namespace CosmosKernel.Network;

internal sealed partial class TcpSocket
{
    private const int SynRetries = 6;
    private const int Retries = 15;

    /// <summary>Also how many window probes a connection gets once its socket is closed.</summary>
    private const int RetriesWhenClosed = 8;
    private const int MostLossProbes = 5;
    private const long FinWaitLimit = Time.Minute;
    private const long MemoryRetryInterval = 50 * Time.Millisecond;

    /// <summary>A connection that has lost nothing probes later, so that a bulk transfer's timer rarely runs.</summary>
    private const long ProbeMargin = 10 * Time.Millisecond;
    private const long ProbeMarginAfterLoss = Time.Millisecond;

    /// <summary>Deadlines that need not be exact fall on multiples of this, so that one wake-up serves all connections.</summary>
    private const long Grid = 1 << 15;

    /// <summary>With nothing in flight, this is when to probe the window.</summary>
    private long _retransmitAt = Time.Never;
    private long _probeAt = Time.Never;
    private long _reorderingEndsAt = Time.Never;
    private long _ackAt = Time.Never;

    /// <summary>For keep-alive, or for a closed socket's wait for the peer's FIN.</summary>
    private long _idleAt = Time.Never;
    private long _memoryRetryAt = Time.Never;

    private int _backoff;
    private int _unanswered;
    private int _lossProbes;
    private int _windowProbes;
    private int _keepAliveProbes;

    private bool AwaitsOnlyFin => IsClosed && _state == TcpState.FinWait2;

    private NetworkError TimeoutError => _softError == NetworkError.None ? NetworkError.TimedOut : _softError;

    public override void OnTimer(long now)
    {
        if (Expire(ref _ackAt, now))
        {
            _expectsAnswer = false;
            OweAck();
        }

        if (Expire(ref _reorderingEndsAt, now))
        {
            FindLosses(now);
            Output();
        }

        if (Expire(ref _retransmitAt, now))
        {
            OnTimeout();
        }

        if (Expire(ref _probeAt, now) && Flight > 0)
        {
            SendLossProbe();
        }

        if (Expire(ref _idleAt, now))
        {
            OnIdle(now);
        }

        if (Expire(ref _memoryRetryAt, now))
        {
            WakeWriter();
        }

        long forLoss = Math.Min(_retransmitAt, Math.Min(_probeAt, _reorderingEndsAt));
        Stack.Timers.CallBy(this, Math.Min(Math.Min(forLoss, _ackAt), Math.Min(_idleAt, _memoryRetryAt)));
    }

    private static long OnGrid(long time) => (time + Grid - 1) & -Grid;

    private static bool Expire(ref long deadline, long now)
    {
        if (deadline > now)
        {
            return false;
        }

        deadline = Time.Never;
        return true;
    }

    private void Arm(ref long deadline, long time)
    {
        deadline = time;
        Stack.Timers.CallBy(this, time);
    }

    private void CancelTimers()
    {
        _retransmitAt = Time.Never;
        _probeAt = Time.Never;
        _reorderingEndsAt = Time.Never;
        _ackAt = Time.Never;
        _idleAt = Time.Never;
        _memoryRetryAt = Time.Never;
        Stack.Timers.Cancel(this);
    }

    /// <summary>Starts those that are needed and not running. To restart one, clear it first.</summary>
    private void ArmLossTimers()
    {
        int flight = Flight;
        if (_retransmitAt == Time.Never && (flight > 0 || HasUnsent))
        {
            Arm(ref _retransmitAt, OnGrid(Stack.Now + _roundTrip.Timeout(flight > 0 ? _backoff : _windowProbes)));
        }

        // A lone segment may only be waiting for a delayed ACK, which takes as long as a timeout. A peer that has seen loss delays none.
        bool expectsPromptAck = flight > _segmentSize || (flight > 0 && (_recovery != Recovery.None || (_hasSeenLoss && HasUnsent)));
        if (expectsPromptAck && _probeAt == Time.Never && _peer.HasSack && _lossProbes < MostLossProbes && _roundTrip.Smoothed > 0)
        {
            long delay = 2L * _roundTrip.Smoothed + (_hasSeenLoss ? ProbeMarginAfterLoss : ProbeMargin);
            Arm(ref _probeAt, Stack.Now + (delay << _lossProbes));
        }
    }

    /// <summary>
    /// A tail loss probe (RFC 8985): one segment, whose ACK shows what is missing. Unlike the RFC's, and like QUIC's, probes go on during
    /// recovery and are repeated at doubling intervals. With heavy loss on a short path, timeouts would otherwise take nearly all the time.
    /// </summary>
    private void SendLossProbe()
    {
        _lossProbes++;
        Stack.Counters.TcpLossProbes++;
        EnsurePath();
        if (_scoreboard.LostBytes > 0)
        {
            _mustResend = true;
        }
        else if (!HasUnsent || !SendNew(1, isProbe: true))
        {
            SequenceRange last = _scoreboard.LastUnsacked();
            if (last.Length > 0 && Resend(last with { Start = Sequence.Max(last.Start, last.End - _segmentSize) }))
            {
                _probeEnd = _recovery == Recovery.None ? last.End : null;
            }
        }

        Output();
    }

    private void OnTimeout()
    {
        int limit = IsClosed ? RetriesWhenClosed : Retries;
        if (_unanswered >= (IsOpening ? SynRetries : limit))
        {
            Terminate(TimeoutError);
            return;
        }

        if (IsClosed && Math.Max(_windowProbes, _backoff) > RetriesWhenClosed)
        {
            Abort(TimeoutError);
            return;
        }

        _unanswered++;
        if (IsOpening)
        {
            _backoff++;
            Stack.Counters.TcpRetransmitted++;
            SendSyn();
            return;
        }

        if (Flight == 0)
        {
            _windowProbes++;
            SendEmptyProbe();
        }
        else
        {
            RetransmitAfterTimeout();
        }

        Output();
    }

    private void RetransmitAfterTimeout()
    {
        Stack.Counters.TcpTimeouts++;
        StartRecovery(Recovery.AfterTimeout);
        _congestion.OnTimeout(_segmentSize);
        _scoreboard.MarkAllLost();
        _backoff++;
        _duplicateAcks = 0;
        _lossProbes = MostLossProbes;
        _probeAt = Time.Never;
    }

    /// <summary>An old number, which the peer must answer with its window.</summary>
    private void SendEmptyProbe() => SendSegment(_sendUnacked - 1, 0, TcpBits.Ack);

    private void ArmIdleTimer()
    {
        _idleAt = Time.Never;
        if (AwaitsOnlyFin)
        {
            Arm(ref _idleAt, Stack.Now + FinWaitLimit);
        }
        else if (Options.IsOn(SocketOption.KeepAlive))
        {
            Arm(ref _idleAt, _lastHeardAt + Options.KeepAliveIdleSeconds * Time.Second);
        }
    }

    private void OnIdle(long now)
    {
        long idleTime = Options.KeepAliveIdleSeconds * Time.Second;
        if (AwaitsOnlyFin)
        {
            Terminate(NetworkError.None);
        }
        else if (Flight > 0 || HasUnsent)
        {
            // Retransmissions are watching over the connection.
            Arm(ref _idleAt, now + idleTime);
        }
        else if (now < _lastHeardAt + idleTime)
        {
            ArmIdleTimer();
        }
        else if (_keepAliveProbes >= Options.KeepAliveCount)
        {
            Abort(TimeoutError);
        }
        else
        {
            _keepAliveProbes++;
            SendEmptyProbe();
            Arm(ref _idleAt, now + Options.KeepAliveIntervalSeconds * Time.Second);
        }
    }
}
