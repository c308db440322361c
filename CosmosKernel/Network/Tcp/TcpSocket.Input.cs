namespace CosmosKernel.Network;

internal sealed partial class TcpSocket
{
    /// <summary>Segments that do not fit and bring no data get one answer in this time, so that two ends cannot argue for ever.</summary>
    private const long ChallengeInterval = 100 * Time.Millisecond;

    /// <summary>After this much silence, the peer's timestamps may have wrapped (RFC 7323).</summary>
    private const long TimestampLifetime = 24 * 24 * 60 * Time.Minute;

    private uint _peerTimestamp;
    private long _lastHeardAt;
    private long _nextChallengeAt;

    /// <summary>An ICMP error, which becomes the reason if the connection later times out.</summary>
    private NetworkError _softError;

    private uint? Echo => _peer.HasTimestamps ? _peerTimestamp : null;

    internal void OnSegment(in TcpSegment segment)
    {
        // Header prediction: nearly every segment is the next one of an open connection, with no bit but ACK.
        bool isExpected = _state == TcpState.Established
            && segment.Bits == TcpBits.Ack
            && segment.Sequence == _receiveNext
            && segment.Ack.IsWithin(_sendUnacked, _sendNext)
            && !HasOldTimestamp(segment);
        if (!isExpected && !Screen(segment))
        {
            return;
        }

        _lastHeardAt = Stack.Now;
        _keepAliveProbes = 0;
        if (segment.HasTimestamps && segment.Sequence <= _lastAckSent)
        {
            _peerTimestamp = segment.Timestamp;
        }

        if (segment.Ack >= _sendUnacked)
        {
            OnAck(segment);
        }

        if (isExpected)
        {
            if (!segment.Payload.IsEmpty && !TryReceiveInOrder(segment.Payload))
            {
                ReceiveAnyData(segment);
            }

            return;
        }

        if (_hasQueuedFin && _sendUnacked > _finSequence)
        {
            OnFinAcknowledged();
        }

        if (segment.End != segment.Sequence && _state != TcpState.Closed)
        {
            ReceiveAnyData(segment);
        }
    }

    /// <summary>An ICMP error counts only if it quotes bytes that are in flight (RFC 5927).</summary>
    internal void OnReport(IcmpReport report, Sequence quoted, int mtu)
    {
        if (!quoted.IsWithin(_sendUnacked, _sendNext))
        {
            return;
        }

        if (report.Error == NetworkError.MessageTooLong)
        {
            int before = _segmentSize;
            Stack.Routes.LowerMtu(Remote.Address, mtu);
            FindPath();
            if (_segmentSize < before)
            {
                _scoreboard.MarkAllLost();
                Stack.Tcp.SendLater(this);
            }
        }
        else if (IsOpening)
        {
            Terminate(report.Error);
        }
        else
        {
            _softError = report.Error;
        }
    }

    /// <summary>One tick is forgiven, as on Linux, since reordering causes that much.</summary>
    private bool HasOldTimestamp(in TcpSegment segment) =>
        (int)(segment.Timestamp - _peerTimestamp) < -1
        && segment.HasTimestamps
        && _peer.HasTimestamps
        && Stack.Now - _lastHeardAt < TimestampLifetime;

    /// <summary>The checks of RFC 9293, 7323 and 5961. It deals with whatever is not an acceptable segment of an open connection.</summary>
    private bool Screen(in TcpSegment segment)
    {
        if (IsOpening)
        {
            OnSegmentWhileOpening(segment);
            return false;
        }

        Sequence edge = Sequence.Max(_receiveEdge, _receiveNext);
        bool isInWindow = segment.Sequence.IsWithin(_receiveNext - (segment.End - segment.Sequence), edge);
        if (segment.Has(TcpBits.Reset))
        {
            OnReset(segment, isInWindow);
        }
        else if (segment.Has(TcpBits.Syn))
        {
            Challenge();
        }
        else if (!isInWindow || HasOldTimestamp(segment))
        {
            AnswerOutOfWindow(segment);
        }
        else if (segment.Has(TcpBits.Ack))
        {
            if (segment.Ack.IsWithin(_sendUnacked - _largestSendWindow, _sendNext))
            {
                return true;
            }

            Challenge();
        }

        return false;
    }

    private void OnReset(in TcpSegment segment, bool isInWindow)
    {
        // Some systems give a reset that follows their FIN the FIN's own number.
        if (segment.Sequence == _receiveNext || (_hasReceivedFin && segment.Sequence == _receiveNext - 1))
        {
            Stack.Counters.TcpResetsReceived++;
            Terminate(_state == TcpState.CloseWait ? NetworkError.BrokenPipe : NetworkError.ConnectionReset);
        }
        else if (isInWindow)
        {
            Challenge();
        }
    }

    private void AnswerOutOfWindow(in TcpSegment segment)
    {
        if (segment.End == segment.Sequence)
        {
            Challenge();
            return;
        }

        if (segment.End <= _receiveNext)
        {
            _duplicate = new(segment.Sequence, segment.End);
        }

        AckAfterLoss();
    }

    private void Challenge()
    {
        if (Stack.Now >= _nextChallengeAt)
        {
            _nextChallengeAt = Stack.Now + ChallengeInterval;
            OweAck();
        }
    }

    private void OnFinAcknowledged()
    {
        switch (_state)
        {
            case TcpState.FinWait1:
                _state = TcpState.FinWait2;
                ArmIdleTimer();
                break;
            case TcpState.Closing:
                EnterTimeWait();
                break;
            case TcpState.LastAck:
                Terminate(NetworkError.None);
                break;
        }
    }
}
