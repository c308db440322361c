using System.Diagnostics.CodeAnalysis;
using System.Text;
using CosmosKernel.Sshd.Transport;
using CosmosKernel.Sshd.Wire;

namespace CosmosKernel.Sshd.Channels;

/// <summary>
/// The two streams of one channel, with their windows (RFC 4254, 5). The connection's reader calls the methods that begin with On, which
/// never wait for a worker. The workers read and write, which waits, and throws once the channel is closed.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "The token source has no timer and no wait handle.")]
internal sealed class Channel(PacketLink link, uint remoteNumber, uint remoteWindow, uint remotePacketSize)
{
    /// <summary>What the client may send ahead, and so the most that a channel holds.</summary>
    public const int Window = 256 * 1024;
    public const int PacketSize = 32 * 1024;

    private const uint StandardError = 1;
    private const int AdjustmentStep = Window / 4;

    private readonly CancellationTokenSource _closing = new();

    // Keeps messages from following the one that closes. Taken before the link's lock.
    private readonly Lock _sendLock = new();
    private readonly WireWriter _data = new();
    private bool _hasSentClose;

    // Guards the fields below, and is pulsed when they change.
    private readonly object _monitor = new();
    private byte[] _ring = [];
    private int _start;
    private int _count;
    private int _unannounced;
    private long _remoteWindow = remoteWindow;
    private bool _hasInputEnded;
    private bool _isClosed;

    /// <summary>Cancelled before any reader learns of the close, so no command takes a dropped line for the end of its input.</summary>
    public CancellationToken Closing => _closing.Token;

    /// <summary>Returns at least one byte, or 0 at the end of the client's data.</summary>
    public int Read(Span<byte> buffer)
    {
        int count;
        int adjustment;
        lock (_monitor)
        {
            WaitUntil(() => _count > 0 || _hasInputEnded);
            count = Math.Min(Math.Min(buffer.Length, _count), Window - _start);
            _ring.AsSpan(_start, count).CopyTo(buffer);
            _start = (_start + count) % Window;
            _count -= count;
            _unannounced += count;
            adjustment = _unannounced >= AdjustmentStep ? _unannounced : 0;
            _unannounced -= adjustment;
        }

        if (adjustment > 0)
        {
            Send(Begin(Message.WindowAdjust).Number((uint)adjustment));
        }

        return count;
    }

    /// <summary>Returns false if the client's data ends first.</summary>
    public bool TryFill(Span<byte> buffer)
    {
        while (!buffer.IsEmpty && Read(buffer) is > 0 and int count)
        {
            buffer = buffer[count..];
        }

        return buffer.IsEmpty;
    }

    public void Write(ReadOnlySpan<byte> bytes, bool isError = false)
    {
        while (!bytes.IsEmpty)
        {
            int count = TakeWindow(bytes.Length);
            link.WaitForKeys();
            lock (_sendLock)
            {
                _data.Clear().Byte((byte)(isError ? Message.ChannelErrorData : Message.ChannelData)).Number(remoteNumber);
                Send((isError ? _data.Number(StandardError) : _data).Blob(bytes[..count]));
            }

            bytes = bytes[count..];
        }
    }

    /// <summary>Gives the user a line on the error stream.</summary>
    public void Complain(string line) => Write(Encoding.UTF8.GetBytes($"sshd: {line}\r\n"), isError: true);

    public void Finish(int status)
    {
        Send(Begin(Message.ChannelRequest).Text("exit-status").Flag(false).Number((uint)status));
        Send(Begin(Message.ChannelEnd));
        Close();
    }

    public void Close()
    {
        Abandon();
        lock (_sendLock)
        {
            Send(Begin(Message.ChannelClose));
            _hasSentClose = true;
        }
    }

    /// <summary>Ends the work, and sends nothing.</summary>
    public void Abandon()
    {
        _closing.Cancel();
        lock (_monitor)
        {
            _isClosed = true;
            Monitor.PulseAll(_monitor);
        }
    }

    public void Answer(bool isGranted) => Send(Begin(isGranted ? Message.ChannelSuccess : Message.ChannelFailure));

    public void OnData(ReadOnlySpan<byte> bytes)
    {
        lock (_monitor)
        {
            if (bytes.Length > Window - _count - _unannounced || _hasInputEnded)
            {
                throw new ProtocolException("data came beyond a channel's window or end");
            }

            _ring = _ring.Length == 0 ? new byte[Window] : _ring;
            int end = (_start + _count) % Window;
            int first = Math.Min(bytes.Length, Window - end);
            bytes[..first].CopyTo(_ring.AsSpan(end));
            bytes[first..].CopyTo(_ring);
            _count += bytes.Length;
            Monitor.PulseAll(_monitor);
        }
    }

    public void OnEnd()
    {
        lock (_monitor)
        {
            _hasInputEnded = true;
            Monitor.PulseAll(_monitor);
        }
    }

    public void OnWindow(uint more)
    {
        lock (_monitor)
        {
            _remoteWindow = Math.Min(_remoteWindow + more, uint.MaxValue);
            Monitor.PulseAll(_monitor);
        }
    }

    private WireWriter Begin(Message message) => new WireWriter(message).Number(remoteNumber);

    private void Send(WireWriter message)
    {
        lock (_sendLock)
        {
            if (!_hasSentClose)
            {
                link.Send(message);
            }
        }
    }

    private int TakeWindow(int wanted)
    {
        lock (_monitor)
        {
            WaitUntil(() => _remoteWindow > 0);
            int count = (int)Math.Min(Math.Min(wanted, _remoteWindow), Math.Clamp(remotePacketSize, 1, PacketSize));
            _remoteWindow -= count;
            return count;
        }
    }

    private void WaitUntil(Func<bool> condition)
    {
        while (!_isClosed && !condition())
        {
            Monitor.Wait(_monitor);
        }

        if (_isClosed)
        {
            throw new ChannelClosedException();
        }
    }
}
