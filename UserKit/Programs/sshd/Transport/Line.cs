using System.Diagnostics;
using System.Net.Sockets;
using CosmosKernel.Sshd.Wire;

namespace CosmosKernel.Sshd.Transport;

/// <summary>A socket on which every wait has a limit. One thread reads, and one at a time writes.</summary>
internal sealed class Line
{
    /// <summary>RFC 4253 asks for 35,000 bytes.</summary>
    public const int LongestPacket = 36 * 1024;

    // The silence time is cut into so many waits, with a probe between them.
    private const int WaitsInSilence = 4;

    private readonly Socket _socket;
    private readonly Settings _settings;
    private readonly long _openedAt = Stopwatch.GetTimestamp();
    private readonly byte[] _received = new byte[2 * LongestPacket];
    private int _start;
    private int _end;
    private volatile bool _isDropped;

    public Line(Socket socket, Settings settings)
    {
        _socket = socket;
        _settings = settings;
        socket.NoDelay = true;
        socket.SendTimeout = (int)settings.SilenceTime.TotalMilliseconds;
    }

    /// <summary>Asks a silent client for an answer. Until this is set, the login time counts instead.</summary>
    public Action? Probe { get; set; }

    /// <summary>Waits for so many bytes. They stay where they are until the next call.</summary>
    public Memory<byte> Peek(int count)
    {
        if (_start + count > _received.Length || _start == _end)
        {
            _received.AsSpan(_start.._end).CopyTo(_received);
            _end -= _start;
            _start = 0;
        }

        while (_end - _start < count && !_isDropped)
        {
            _end += Receive();
        }

        return _isDropped ? throw new LineEndedException("the line was dropped") : _received.AsMemory(_start, count);
    }

    public void Skip(int count) => _start += count;

    public void Write(ReadOnlySpan<byte> bytes)
    {
        try
        {
            while (!bytes.IsEmpty)
            {
                bytes = bytes[_socket.Send(bytes)..];
            }
        }
        catch (Exception error) when (error is SocketException or ObjectDisposedException)
        {
            Drop();
            throw Lost(error);
        }
    }

    public void Drop()
    {
        _isDropped = true;
        try
        {
            _socket.Shutdown(SocketShutdown.Both);
        }
        catch (Exception error) when (error is SocketException or ObjectDisposedException)
        {
            // It has ended already.
        }
    }

    private static LineEndedException Lost(Exception error) => new($"the line was lost: {error.Message}");

    private int Receive()
    {
        try
        {
            if (Probe is null)
            {
                WaitWithinLoginTime();
            }
            else
            {
                WaitAndProbe(Probe);
            }

            int count = _socket.Receive(_received.AsSpan(_end));
            return count > 0 ? count : throw new LineEndedException("the line was closed");
        }
        catch (SocketException error)
        {
            throw Lost(error);
        }
    }

    private void WaitWithinLoginTime()
    {
        TimeSpan left = _settings.LoginTime - Stopwatch.GetElapsedTime(_openedAt);
        if (left <= TimeSpan.Zero || !_socket.Poll(left, SelectMode.SelectRead))
        {
            throw new ProtocolException($"no login within {_settings.LoginTime.TotalSeconds} s", DisconnectReason.ByApplication);
        }
    }

    private void WaitAndProbe(Action probe)
    {
        for (int waits = 1; !_socket.Poll(_settings.SilenceTime / WaitsInSilence, SelectMode.SelectRead); waits++)
        {
            if (waits == WaitsInSilence)
            {
                throw new LineEndedException($"no answer for {_settings.SilenceTime.TotalSeconds} s");
            }

            probe();
        }
    }
}
