namespace CosmosKernel.Network;

internal sealed partial class TcpSocket
{
    /// <summary>After a loss this many segments each get an ACK at once: the sender's window is small, and ACKs get lost too.</summary>
    private const int QuickAcksAfterLoss = 16;
    private const long AckDelay = 16 * Time.Millisecond;

    /// <summary>A send this soon after a segment came is taken for its answer.</summary>
    private const long AnswerTime = 40 * Time.Millisecond;

    /// <summary>On a fast link, the threads at both ends take longer than the round trip does.</summary>
    private const long ShortestReadingRound = 5 * Time.Millisecond;

    private Sequence _receiveNext;

    /// <summary>The end of the furthest window that was offered. It never moves back.</summary>
    private Sequence _receiveEdge;
    private Sequence _lastAckSent;
    private Sequence _receiveNextAtLastSend;
    private byte _receiveShift;
    private EarlyRanges _early;

    /// <summary>A FIN that came before some of the data. It counts as one byte of <see cref="_early"/>.</summary>
    private Sequence? _earlyFin;

    /// <summary>Bytes that came twice, for the next ACK to report (RFC 2883).</summary>
    private SequenceRange _duplicate;
    private bool _owesAck;

    /// <summary>Whether an ACK can hope to ride on an answer. Otherwise waiting would only stall the peer.</summary>
    private bool _expectsAnswer;
    private int _quickAcks;
    private int _bytesRead;
    private long _readingSince;

    private bool MayReceive => _state is TcpState.Established or TcpState.FinWait1 or TcpState.FinWait2;

    private int PromisedWindow => Math.Max(_receiveEdge - _receiveNext, 0);

    /// <summary>The window opens only by steps that are worth a segment (RFC 9293, 3.8.6.2.2).</summary>
    private int ReceiveWindow
    {
        get
        {
            int free = Math.Min(Options.ReceiveBuffer - _received.Length, ushort.MaxValue << _receiveShift);
            int promised = PromisedWindow;
            return free >= promised + Math.Min(Options.ReceiveBuffer >> 1, _segmentSize) ? free : promised;
        }
    }

    private void ResetReceiving()
    {
        _receiveNext = default;
        _receiveEdge = default;
        _peerTimestamp = 0;
        _earlyFin = null;
        _duplicate = default;
        _owesAck = false;
        _expectsAnswer = true;
        _quickAcks = 0;
        _bytesRead = 0;
    }

    /// <summary>The fast path, for the next bytes when there is no hole and there is room.</summary>
    private bool TryReceiveInOrder(ReadOnlySpan<byte> data)
    {
        int end = _received.Length + data.Length;
        if (!_early.IsEmpty || data.Length > _receiveEdge - _receiveNext || _received.Reserve(end, Stack.Pool, Owner) < end)
        {
            return false;
        }

        _received.Store(_received.Length, data);
        _received.Commit(data.Length);
        _receiveNext += data.Length;
        Readiness |= SocketReadiness.Readable;
        Stack.TellOwnerLater(this);
        PlanAck();
        return true;
    }

    private void ReceiveAnyData(in TcpSegment segment)
    {
        if (!MayReceive)
        {
            OweAck();
            return;
        }

        int repeated = Math.Clamp(_receiveNext - segment.Sequence, 0, segment.Payload.Length);
        Sequence start = segment.Sequence + repeated;
        ReadOnlySpan<byte> data = segment.Payload[repeated..];
        if (!data.IsEmpty && ShutDown == SocketDirections.Both)
        {
            // Nobody will ever read it.
            Abort(NetworkError.ConnectionReset);
            return;
        }

        if (repeated > 0)
        {
            _duplicate = new(segment.Sequence, start);
        }

        int stored = Store(start - _receiveNext, data);
        bool hasFin = segment.Has(TcpBits.Fin) && stored == data.Length;
        bool isSmooth = start == _receiveNext && repeated == 0 && stored == data.Length && _early.IsEmpty;
        if (start != _receiveNext)
        {
            NoteEarly(new(start, start + stored), hasFin);
        }
        else if (stored > 0 || hasFin)
        {
            Advance(start + stored, hasFin);
        }

        if (_hasReceivedFin && _state is TcpState.FinWait2)
        {
            SendAck();
            EnterTimeWait();
        }
        else if (isSmooth && _state != TcpState.Closing)
        {
            PlanAck();
        }
        else
        {
            AckAfterLoss();
        }
    }

    /// <summary>Stores what fits the window and the memory, and returns how much that was.</summary>
    private int Store(int offset, ReadOnlySpan<byte> data)
    {
        int place = _received.Length + offset;
        int count = Math.Min(data.Length, PromisedWindow - offset);
        if (count <= 0)
        {
            return 0;
        }

        int room = _received.Reserve(place + count, Stack.Pool, Owner) - place;
        if (room < count)
        {
            // Promise no more from now on than there is memory for.
            Options.ReceiveBuffer = Math.Min(Options.ReceiveBuffer, Math.Max(_received.Capacity, BufferPool.SmallestSize));
            count = Math.Max(room, 0);
        }

        if (count > 0)
        {
            _received.Store(place, data[..count]);
        }

        return count;
    }

    private void NoteEarly(SequenceRange range, bool hasFin)
    {
        hasFin &= _earlyFin is null || _earlyFin == range.End;
        SequenceRange noted = hasFin ? range with { End = range.End + 1 } : range;
        if (noted.Length == 0 || !_early.TryReserve(noted, Stack.Pool))
        {
            return;
        }

        _earlyFin = hasFin ? range.End : _earlyFin;
        if (!_early.Add(noted))
        {
            _duplicate = noted;
        }
    }

    /// <summary>The stream is now whole up to <paramref name="end"/>, and perhaps further.</summary>
    private void Advance(Sequence end, bool hasFin)
    {
        if (!hasFin)
        {
            _earlyFin = _earlyFin is { } passed && passed < end ? null : _earlyFin;
            end = _early.Absorb(end, Stack.Pool);
            if (_earlyFin is { } fin && fin < end)
            {
                end = fin;
                hasFin = true;
            }
        }

        _received.Commit(end - _receiveNext);
        _receiveNext = end;
        if (hasFin)
        {
            OnFin();
        }

        if (!IsClosed)
        {
            TellOwner();
        }
    }

    private void OnFin()
    {
        _receiveNext += 1;
        _hasReceivedFin = true;
        _early.Clear(Stack.Pool);
        ShutDown |= SocketDirections.Receive;
        _state = _state switch
        {
            TcpState.Established => TcpState.CloseWait,
            TcpState.FinWait1 => TcpState.Closing,
            _ => _state,
        };
    }

    private void PlanAck()
    {
        if (_quickAcks > 0)
        {
            _quickAcks--;
            SendAck();
        }
        else if (!_expectsAnswer || _receiveNext - _lastAckSent > _segmentSize || _path.Neighbour is null)
        {
            // Loopback has no neighbour, and there an ACK costs too little to wait for.
            OweAck();
        }
        else if (_ackAt == Time.Never)
        {
            Arm(ref _ackAt, OnGrid(Stack.Now + AckDelay));
        }
    }

    /// <summary>One ACK when the batch ends, however many segments ask for it.</summary>
    private void OweAck()
    {
        _owesAck = true;
        Stack.Tcp.SendLater(this);
    }

    private void AckAfterLoss()
    {
        _quickAcks = QuickAcksAfterLoss;
        SendAck();
    }

    private void SendAck()
    {
        _owesAck = true;
        if (_peer.HasSack && (!_early.IsEmpty || _duplicate.Length > 0))
        {
            SendAckWithSack();
        }
        else
        {
            SendSegment(SequenceForControl, 0, TcpBits.Ack);
        }
    }

    private void SendAckWithSack()
    {
        Span<SequenceRange> blocks = stackalloc SequenceRange[TcpOptions.MostSackBlocks];
        blocks[0] = _duplicate;
        int first = _duplicate.Length > 0 ? 1 : 0;
        int count = Math.Min(_early.Ranges.Length, blocks.Length - first);
        _early.Ranges[..count].CopyTo(blocks[first..]);
        _duplicate = default;
        Span<byte> option = stackalloc byte[TcpOptions.LongestSack];
        SendSegment(SequenceForControl, 0, TcpBits.Ack, option[..TcpOptions.WriteSack(option, blocks[..(first + count)])]);
    }

    private void OnRead(int count)
    {
        _bytesRead += count;
        if (_bytesRead >= Options.ReceiveBuffer >> 1)
        {
            ConsiderLargerBuffer();
        }

        if (PromisedWindow <= Options.ReceiveBuffer >> 1)
        {
            AnnounceLargerWindow();
        }
    }

    /// <summary>If half the buffer is read within a round trip, the window is what holds the sender back.</summary>
    private void ConsiderLargerBuffer()
    {
        long round = Math.Max(_roundTrip.Smoothed + (_roundTrip.Smoothed >> 1), ShortestReadingRound);
        if (Stack.Now - _readingSince <= round && !Options.IsOn(SocketOption.ReceiveBuffer))
        {
            Options.ReceiveBuffer = Math.Min(2 * Options.ReceiveBuffer, Stack.Tcp.LargestBuffer);
        }

        _bytesRead = 0;
        _readingSince = Stack.Now;
    }

    private void AnnounceLargerWindow()
    {
        int window = ReceiveWindow;
        if (MayReceive && window > 0 && window >= 2 * PromisedWindow)
        {
            OweAck();
        }
    }
}
