namespace CosmosKernel.Network;

internal sealed partial class TcpSocket
{
    /// <summary>Bursts that follow within a sixteenth of a round trip share a range of the scoreboard.</summary>
    private const int JoinShift = 4;
    private const LinkOffloads Segmentation = LinkOffloads.TcpSegmentation | LinkOffloads.TransmitChecksum;

    private IpPath _path;
    private Sequence _sendUnacked;
    private Sequence _sendNext;
    private Sequence _finSequence;
    private bool _hasQueuedFin;

    private int _sendWindow;
    private int _largestSendWindow;

    /// <summary>The number of the segment that brought the window, so that an older one cannot replace it.</summary>
    private Sequence _windowSequence;
    private byte _sendShift;

    /// <summary>The payload of a full segment, and that of the largest frame that the card takes.</summary>
    private int _segmentSize;
    private int _burstSize;

    /// <summary>Nagle's rule, as Minshall has it: only one short segment may be in flight.</summary>
    private Sequence _shortSegmentEnd;

    private int Flight => _sendNext - _sendUnacked;

    /// <summary>The bytes that were never sent, without the FIN.</summary>
    private int UnsentLength => Math.Max(_sending.Length - Flight, 0);

    private bool HasUnsent => _sending.Length > Flight || (_hasQueuedFin && _sendNext <= _finSequence);

    /// <summary>The number for a segment without data. It stays within a window that has shrunk, or the peer would ignore it.</summary>
    private Sequence SequenceForControl => IsSynchronized && _sendWindow < Flight - 1 ? _sendUnacked + _sendWindow : _sendNext;

    /// <summary>Sends what the windows and the card allow: lost bytes, then new ones, then an ACK that is still owed.</summary>
    internal void Output()
    {
        if (!IsSynchronized)
        {
            return;
        }

        EnsurePath();
        if (_scoreboard.LostBytes == 0 || ResendLost())
        {
            while (HasUnsent && SendNew(_congestion.Window - BytesInNetwork, isProbe: false))
            {
            }
        }

        if (_owesAck)
        {
            SendAck();
        }

        ArmLossTimers();
    }

    private void ResetOutput()
    {
        _hasQueuedFin = false;
        _shortSegmentEnd = _sendUnacked;
        _sendWindow = 0;
        _segmentSize = SynOptions.None.SegmentSize;
        _burstSize = _segmentSize;
    }

    private bool EnsurePath() => _path.Generation == Stack.Routes.Generation || FindPath();

    private bool FindPath()
    {
        bool isFound = Stack.Routes.Find(ref _path) == NetworkError.None;
        if (!isFound)
        {
            _softError = NetworkError.NetworkUnreachable;
            return false;
        }

        int options = _peer.HasTimestamps ? TimestampsOption.Size : 0;
        _segmentSize = Math.Min(_peer.SegmentSize, _path.Mtu - TcpHeader.Overhead) - options;
        _burstSize = _segmentSize;
        Interface card = _path.Interface!;
        if ((card.Offloads & Segmentation) == Segmentation)
        {
            int payload = card.MaxFrame - Ethernet.HeaderLength - TcpHeader.Overhead - options;
            _burstSize *= Math.Max(payload / _segmentSize, 1);
        }

        return true;
    }

    /// <summary>As much as one frame may take of a congestion window that has this much room: whole segments, rounded up.</summary>
    private int BurstFor(int room)
    {
        // A virtual link loses a large frame whole. With two in flight, the second one shows that.
        room = _hasSeenLoss ? Math.Min(room, _congestion.Window >> 1) : room;
        return room >= _burstSize ? _burstSize : (room + _segmentSize - 1) / _segmentSize * _segmentSize;
    }

    /// <summary>Sends one frame of new bytes, if it may.</summary>
    private bool SendNew(int congestionRoom, bool isProbe)
    {
        int flight = Flight;
        long now = Stack.Now;
        if (flight == 0 && now - _scoreboard.LastSentAt > _roundTrip.Timeout(0))
        {
            _congestion.RestartAfterIdling(_segmentSize);
            congestionRoom = Math.Min(congestionRoom, _congestion.Window);
        }

        if (congestionRoom <= 0)
        {
            return false;
        }

        int unsent = UnsentLength;
        int length = Math.Min(Math.Min(unsent, Math.Max(_sendWindow - flight, 0)), BurstFor(congestionRoom));
        bool endsShort = length != _burstSize && length % _segmentSize != 0;
        if (endsShort && flight > 0 && !isProbe && !MaySendShort(length == unsent))
        {
            length -= length % _segmentSize;
            endsShort = false;
        }

        var range = new SequenceRange(_sendNext, _sendNext + length + (_hasQueuedFin && length == unsent ? 1 : 0));
        if (range.Length == 0 || !_scoreboard.TryReserve(Stack.Pool) || !SendRange(range))
        {
            return false;
        }

        _scoreboard.Add(range, now, _roundTrip.Smoothed >> JoinShift);
        _sendNext = range.End;
        _shortSegmentEnd = endsShort ? range.End : _shortSegmentEnd;
        _peakFlight = Math.Max(_peakFlight, flight + length);
        _expectsAnswer |= now - _lastHeardAt < AnswerTime && _receiveNext != _receiveNextAtLastSend;
        _receiveNextAtLastSend = _receiveNext;
        _probeAt = Time.Never;
        if (flight == 0)
        {
            _retransmitAt = Time.Never;
            _windowProbes = 0;
        }

        return true;
    }

    /// <summary>With bytes in flight, a short segment must be the last of the data, and not merely all that fits the window.</summary>
    private bool MaySendShort(bool isLast) =>
        isLast && (Options.IsOn(SocketOption.NoDelay) || _hasQueuedFin || !_shortSegmentEnd.IsWithin(_sendUnacked + 1, _sendNext));

    /// <summary>True if nothing lost is left.</summary>
    private bool ResendLost()
    {
        while (_scoreboard.LostBytes > 0)
        {
            int room = Math.Max(_congestion.Window - BytesInNetwork, _mustResend ? 1 : 0);
            SequenceRange lost = _scoreboard.FirstLost();
            if (room == 0 || !Resend(lost with { End = Sequence.Min(lost.End, lost.Start + BurstFor(room)) }))
            {
                return false;
            }

            _mustResend = false;
            _unconfirmedResent += Math.Min(lost.Length, BurstFor(room));
        }

        return true;
    }

    private bool Resend(SequenceRange range)
    {
        if (!_scoreboard.TryCutOut(range, Stack.Pool) || !SendRange(range))
        {
            return false;
        }

        _scoreboard.MarkResent(range, Stack.Now);
        Stack.Counters.TcpRetransmitted++;
        return true;
    }

    /// <summary>The range may end with the FIN.</summary>
    private bool SendRange(SequenceRange range)
    {
        Sequence dataEnd = _sendUnacked + _sending.Length;
        bool hasFin = range.End > dataEnd;
        TcpBits bits = TcpBits.Ack | (hasFin ? TcpBits.Fin : 0) | (range.End >= dataEnd ? TcpBits.Push : 0);
        return SendSegment(range.Start, range.Length - (hasFin ? 1 : 0), bits);
    }

    /// <summary>False if the card is full, and will call again. A segment that has no way to go counts as sent, and lost.</summary>
    private bool SendSegment(Sequence sequence, int length, TcpBits bits, scoped ReadOnlySpan<byte> options = default)
    {
        if (EnsurePath())
        {
            bool isSyn = (bits & TcpBits.Syn) != 0;
            int window = isSyn ? SynWindow : ReceiveWindow >> _receiveShift;
            var head = new SegmentHead(Key, sequence, _receiveNext, bits, (ushort)window, Echo);
            SegmentWriter writer = Stack.Tcp.Writer;
            Span<byte> segment = writer.Begin(ref _path, head, options, length, _segmentSize);
            if (!segment.IsEmpty)
            {
                if (length > 0)
                {
                    _sending.CopyTo(sequence - _sendUnacked, segment[^length..]);
                }

                writer.End(_path, segment);
                _receiveEdge = Sequence.Max(_receiveEdge, _receiveNext + (isSyn ? 0 : window << _receiveShift));
            }
            else if (_path.Interface!.IsFull)
            {
                Stack.Tcp.WaitForRoom(this);
                return false;
            }
        }

        _lastAckSent = _receiveNext;
        _owesAck = false;
        _ackAt = Time.Never;
        return true;
    }
}
