namespace CosmosKernel.Network;

internal sealed partial class TcpSocket
{
    private const int DuplicateAckThreshold = 3;

    /// <summary>Reordering is allowed a number of quarters of the shortest round trip, which false alarms raise.</summary>
    private const int MostReorderingQuarters = 16;

    private Scoreboard _scoreboard;
    private Cubic _congestion;
    private RoundTrip _roundTrip;
    private Recovery _recovery;

    /// <summary>Recovery is over once all that was in flight at its start has arrived.</summary>
    private Sequence _recoveryEnd;
    private Sequence _recoveryStart;
    private long _recoveryStartedAt;

    /// <summary>Bytes resent in this recovery and not reported as duplicates. If all are reported, nothing was lost.</summary>
    private int _unconfirmedResent;
    private bool _mayUndo;

    /// <summary>The next retransmission goes out whatever the congestion window says.</summary>
    private bool _mustResend;
    private bool _hasSeenLoss;
    private int _reorderingQuarters;

    /// <summary>Counted only for a peer without SACK.</summary>
    private int _duplicateAcks;

    /// <summary>The end of a probe that repeated bytes, until it is known whether it repaired a loss.</summary>
    private Sequence? _probeEnd;

    /// <summary>The congestion window grows only while it is in use.</summary>
    private int _peakFlight;

    private enum Recovery : byte
    {
        None,
        Fast,
        AfterTimeout,
    }

    private int BytesInNetwork => Math.Max(Flight - _scoreboard.SackedBytes - _scoreboard.LostBytes - _duplicateAcks * _segmentSize, 0);

    private void ResetRecovery()
    {
        _roundTrip = default;
        _recovery = Recovery.None;
        _mayUndo = false;
        _mustResend = false;
        _hasSeenLoss = false;
        _reorderingQuarters = 1;
        _duplicateAcks = 0;
        _probeEnd = null;
        _peakFlight = 0;
        _softError = NetworkError.None;
        _backoff = 0;
        _unanswered = 0;
        _lossProbes = 0;
        _windowProbes = 0;
    }

    private void OnAck(in TcpSegment segment)
    {
        int acknowledged = segment.Ack - _sendUnacked;
        int window = segment.Window << _sendShift;
        bool isDuplicate = acknowledged == 0 && window == _sendWindow && segment.End == segment.Sequence;
        if (acknowledged > 0 || segment.Sequence > _windowSequence || (segment.Sequence == _windowSequence && window > _sendWindow))
        {
            TakeWindow(segment.Sequence, window, acknowledged);
        }

        if (Flight > 0)
        {
            OnAckOfFlight(segment, acknowledged, isDuplicate);
        }
        else if (!segment.SackBlocks.IsEmpty)
        {
            NoteDuplicateReport(segment);
        }

        if (Flight == 0 || window == 0)
        {
            // A peer that has no room is still there.
            _unanswered = 0;
        }

        if (_sending.Length > 0 || _hasQueuedFin)
        {
            Stack.Tcp.SendLater(this);
        }
    }

    private void TakeWindow(Sequence sequence, int window, int acknowledged)
    {
        if (_sendWindow == 0 && window > 0 && Flight > acknowledged + 1)
        {
            // The peer took back its window, and dropped what was on the way. Do not wait out a timeout that has grown meanwhile.
            _backoff = 0;
            _retransmitAt = Time.Never;
        }

        _sendWindow = window;
        _windowSequence = sequence;
        _largestSendWindow = Math.Max(_largestSendWindow, window);
    }

    private void OnAckOfFlight(in TcpSegment segment, int acknowledged, bool isDuplicate)
    {
        long now = Stack.Now;
        var evidence = new AckEvidence { Now = now, ShortestRoundTrip = _roundTrip.Shortest, EchoedBefore = EchoedBefore(segment, now) };
        if (acknowledged > 0)
        {
            _scoreboard.Acknowledge(segment.Ack, ref evidence, Stack.Pool);
            Release(acknowledged, now);
        }

        if (!segment.SackBlocks.IsEmpty && _peer.HasSack)
        {
            NoteDuplicateReport(segment);
            _scoreboard.Sack(segment.SackBlocks, ref evidence, Stack.Pool);
        }

        if (evidence.HasNews)
        {
            TakeSample(evidence, acknowledged > 0);
            _lossProbes = 0;
            _probeAt = Time.Never;
        }

        bool wasRecoveringFast = _recovery == Recovery.Fast;
        if (_recovery != Recovery.None || _probeEnd is not null || _scoreboard.SackedBytes > 0 || evidence.CoversResent || !_peer.HasSack)
        {
            Recover(evidence, acknowledged, isDuplicate);
        }

        if (acknowledged > 0 && !wasRecoveringFast && _recovery != Recovery.Fast && _congestion.Window < 2 * _peakFlight)
        {
            GrowWindows(acknowledged, now);
        }

        _peakFlight = Flight == 0 ? 0 : _peakFlight;
    }

    /// <summary>Never, if the segment echoes nothing that we can have sent.</summary>
    private long EchoedBefore(in TcpSegment segment, long now)
    {
        int age = (int)(Stack.Tcp.Writer.Timestamp - segment.Echo);
        bool isUsable = segment.HasTimestamps && segment.Echo != 0 && age >= 0;
        return isUsable ? ((now >> SegmentWriter.TickShift) - age + 1) << SegmentWriter.TickShift : Time.Never;
    }

    /// <summary>Lets go of acknowledged bytes.</summary>
    private void Release(int acknowledged, long now)
    {
        _sending.Consume(Math.Min(acknowledged, _sending.Length), Stack.Pool);
        _sendUnacked += acknowledged;
        _retransmitAt = Time.Never;
        _unanswered = 0;
        _softError = NetworkError.None;
        if (_path.Generation == Stack.Routes.Generation)
        {
            _path.Neighbour?.Confirm(now);
        }

        WakeWriter();
    }

    private void WakeWriter()
    {
        if ((Readiness & SocketReadiness.Writable) == 0 && HasRoomToWrite && !IsClosed)
        {
            TellOwner();
        }
    }

    /// <summary>Resent bytes give a sample only through their timestamp, and only a sample ends a backoff (Karn's rule).</summary>
    private void TakeSample(in AckEvidence evidence, bool hasAdvanced)
    {
        if (!evidence.CoversResent)
        {
            _roundTrip.Add(evidence.Sample);
            _backoff = 0;
        }
        else if (hasAdvanced && evidence.EchoedBefore != Time.Never)
        {
            // A timestamp is too coarse to say anything of a round trip that is shorter than its tick.
            _roundTrip.Add(Math.Max(evidence.Now - evidence.EchoedBefore, _roundTrip.Smoothed));
            _backoff = 0;
        }
    }

    private void GrowWindows(int acknowledged, long now)
    {
        _congestion.Grow(acknowledged, _segmentSize, now, _roundTrip.Smoothed);
        int useful = 2 * Math.Min(_congestion.Window, _largestSendWindow);
        if (useful > Options.SendBuffer && !Options.IsOn(SocketOption.SendBuffer))
        {
            Options.SendBuffer = Math.Min(BufferPool.SizeFor(useful), Stack.Tcp.LargestBuffer);
            WakeWriter();
        }
    }

    private void Recover(in AckEvidence evidence, int acknowledged, bool isDuplicate)
    {
        // The first hole was filled by a segment from before the recovery (RFC 3522).
        bool fillsFirstHole = acknowledged > 0 && _sendUnacked - acknowledged == _recoveryStart;
        if (_mayUndo && fillsFirstHole && evidence.EchoedBefore <= _recoveryStartedAt)
        {
            Undo();
        }

        if (_recovery != Recovery.None && _sendUnacked >= _recoveryEnd)
        {
            _recovery = Recovery.None;
            _duplicateAcks = 0;
        }

        if (!_peer.HasSack)
        {
            CountDuplicateAcks(acknowledged, isDuplicate);
            return;
        }

        if (_probeEnd is { } probeEnd && (_sendUnacked > probeEnd || (_sendUnacked == probeEnd && evidence.IsForOriginal)))
        {
            // No duplicate was reported, so the probe made up for a loss, unless the timestamp shows otherwise.
            _probeEnd = null;
            if (!evidence.IsForOriginal)
            {
                _hasSeenLoss = true;
                _congestion.OnLoss(_segmentSize);
            }
        }

        FindLosses(evidence.Now);
    }

    private void FindLosses(long now)
    {
        bool isSure = _recovery != Recovery.None || _scoreboard.SackedBytes >= DuplicateAckThreshold * _segmentSize;
        long patience = Math.Min((long)_reorderingQuarters * _roundTrip.Shortest / 4, _roundTrip.Smoothed);
        int lostBefore = _scoreboard.LostBytes;
        Arm(ref _reorderingEndsAt, _scoreboard.FindLosses(now, isSure && !_scoreboard.HasSeenReordering ? 0 : patience));
        if (_scoreboard.LostBytes > lostBefore && _recovery == Recovery.None)
        {
            StartRecovery(Recovery.Fast);
        }
    }

    /// <summary>NewReno (RFC 6582). Each duplicate ACK stands for a segment that has left the network.</summary>
    private void CountDuplicateAcks(int acknowledged, bool isDuplicate)
    {
        if (acknowledged > 0 && _recovery == Recovery.Fast)
        {
            _duplicateAcks = Math.Max(_duplicateAcks - Math.Max(acknowledged / _segmentSize - 1, 0), 0);
            _scoreboard.MarkFirstLost(_segmentSize, Stack.Pool);
            _mustResend = true;
        }
        else if (acknowledged > 0)
        {
            _duplicateAcks = 0;
        }
        else if (isDuplicate && _recovery != Recovery.AfterTimeout)
        {
            _duplicateAcks = Math.Min(_duplicateAcks + 1, (Flight - 1) / _segmentSize);
            if (_duplicateAcks >= DuplicateAckThreshold && _recovery == Recovery.None)
            {
                _scoreboard.MarkFirstLost(_segmentSize, Stack.Pool);
                StartRecovery(Recovery.Fast);
            }
        }
    }

    private void StartRecovery(Recovery kind)
    {
        if (_recovery == Recovery.None)
        {
            _congestion.OnLoss(_segmentSize);
            _recoveryStart = _sendUnacked;
            _recoveryStartedAt = Stack.Now;
            _unconfirmedResent = 0;
            _mayUndo = true;
        }

        _recovery = kind;
        _recoveryEnd = _sendNext;
        _retransmitAt = Time.Never;
        _probeEnd = null;
        _mustResend = true;
        _hasSeenLoss = true;
    }

    /// <summary>A first SACK block below the ACK, or within the second block, reports bytes that came twice (RFC 2883).</summary>
    private void NoteDuplicateReport(in TcpSegment segment)
    {
        SequenceRange first = TcpOptions.ReadSackBlock(segment.SackBlocks);
        ReadOnlySpan<byte> rest = segment.SackBlocks[TcpOptions.SackBlockLength..];
        SequenceRange second = rest.IsEmpty ? default : TcpOptions.ReadSackBlock(rest);
        bool isDuplicate = first.End <= segment.Ack || (!rest.IsEmpty && first.Start >= second.Start && first.End <= second.End);
        if (!isDuplicate || first.Length <= 0)
        {
            return;
        }

        if (first.End == _probeEnd)
        {
            _probeEnd = null;
        }
        else if (_mayUndo && _unconfirmedResent > 0 && first.Start.IsWithin(_recoveryStart, _recoveryEnd))
        {
            _unconfirmedResent -= Math.Min(first.Length, _unconfirmedResent);
            if (_unconfirmedResent == 0 && _scoreboard.LostBytes == 0)
            {
                Undo();
            }
        }
    }

    /// <summary>The bytes that started this recovery were only late.</summary>
    private void Undo()
    {
        if (_recovery != Recovery.AfterTimeout)
        {
            _scoreboard.HasSeenReordering = true;
            _reorderingQuarters = Math.Min(_reorderingQuarters + 1, MostReorderingQuarters);
        }

        _congestion.Undo();
        _scoreboard.ForgetLosses();
        _recovery = Recovery.None;
        _mayUndo = false;
    }
}
