using System.Buffers.Binary;
using System.Diagnostics;
using CosmosKernel.Network;

namespace CosmosKernel.Shell.Commands.Network;

/// <summary>The ICMP echo requests of one ping, and what became of them.</summary>
internal sealed class Echoes
{
    public const int MaxData = ushort.MaxValue - IpHeaderLength - HeaderLength;

    private const int IpHeaderLength = 20;
    private const int TimeToLiveOffset = 8;
    private const int HeaderLength = 8;
    private const int ChecksumOffset = 2;
    private const int IdOffset = 4;
    private const int SequenceOffset = 6;
    private const byte Reply = 0;
    private const byte Unreachable = 3;
    private const byte Request = 8;
    private const byte TimeExceeded = 11;

    private static int s_lastId = Random.Shared.Next();

    private readonly NetworkStack _stack;
    private readonly CommandSocket _socket;
    private readonly Ipv4Address _target;
    private readonly TextWriter _output;
    private readonly byte[] _request;
    private readonly byte[] _received = new byte[ushort.MaxValue];
    private readonly ushort _id = (ushort)Interlocked.Increment(ref s_lastId);
    private readonly Stopwatch _clock = Stopwatch.StartNew();

    /// <summary>When each unanswered request was sent, by its number.</summary>
    private readonly Dictionary<ushort, TimeSpan> _open = [];
    private double _fastest = double.MaxValue;
    private double _slowest;
    private double _total;

    public Echoes(NetworkStack stack, CommandSocket socket, Ipv4Address target, int size, TextWriter output)
    {
        (_stack, _socket, _target, _output) = (stack, socket, target, output);
        _request = [Request, .. new byte[HeaderLength - 1], .. Enumerable.Range(0, size).Select(index => (byte)index)];
        BinaryPrimitives.WriteUInt16BigEndian(_request.AsSpan(IdOffset), _id);
        socket.Socket.SetOption(SocketOption.ReceiveErrors, 1);
    }

    public long Sent { get; private set; }

    public long Answered { get; private set; }

    public TimeSpan Elapsed => _clock.Elapsed;

    /// <summary>Only the first request's failure ends the command: a link that drops may return.</summary>
    public void Send()
    {
        ushort sequence = (ushort)++Sent;
        BinaryPrimitives.WriteUInt16BigEndian(_request.AsSpan(SequenceOffset), sequence);
        BinaryPrimitives.WriteUInt16BigEndian(_request.AsSpan(ChecksumOffset), 0);
        BinaryPrimitives.WriteUInt16BigEndian(_request.AsSpan(ChecksumOffset), Checksum(_request));
        _open[sequence] = Elapsed;
        int result = _socket.Socket.SendTo(_request, new Endpoint(_target, 0));
        if (result < 0)
        {
            string cause = $"{_target}: {Hosts.Explain(_stack, (NetworkError)(-result))}";
            _open.Remove(sequence);
            _output.WriteLine(Sent > 1 ? cause : throw new CommandException(cause));
        }
    }

    /// <summary>Reports what comes within a time, and returns <see cref="Elapsed"/>.</summary>
    public TimeSpan Listen(TimeSpan time, bool untilAnswered, CancellationToken cancellation)
    {
        TimeSpan start = Elapsed;
        while (Elapsed - start < time && !(untilAnswered && _open.Count == 0))
        {
            _socket.Wait(time - (Elapsed - start), cancellation);
            TakeLocalError();
            if (_socket.Socket.Receive(_received, peek: false, out Received details) is > 0 and int length)
            {
                Examine(_received.AsSpan(0, length), details.Sender.Address);
            }
        }

        return Elapsed;
    }

    public string Summary()
    {
        string times = Answered == 0 ? "" : $"\nrtt min/avg/max = {_fastest:F3}/{_total / Answered:F3}/{_slowest:F3} ms";
        return $"{Sent} packets transmitted, {Answered} received, {(double)(Sent - Answered) / Sent * 100:0.#}% packet loss{times}";
    }

    /// <summary>RFC 1071's, which is 0 over a message that has its own in it.</summary>
    private static ushort Checksum(ReadOnlySpan<byte> bytes)
    {
        long sum = 0;
        for (int index = 0; index < bytes.Length; index++)
        {
            sum += index % 2 == 0 ? bytes[index] << 8 : bytes[index];
        }

        return (ushort)~(sum == 0 ? 0 : ((sum - 1) % ushort.MaxValue) + 1);
    }

    private static ReadOnlySpan<byte> PayloadOf(ReadOnlySpan<byte> packet) =>
        packet.IsEmpty ? [] : packet[Math.Min((packet[0] & 0xF) * sizeof(uint), packet.Length)..];

    private static string Describe(byte type, byte code) => (type, code) switch
    {
        (TimeExceeded, _) => "Time to live exceeded",
        (_, 0) => "Destination Net Unreachable",
        (_, 1) => "Destination Host Unreachable",
        (_, 4) => "Fragmentation needed",
        (_, 9 or 10 or 13) => "Packet filtered",
        _ => $"Destination Unreachable, code {code}",
    };

    /// <summary>Other hosts' errors arrive as packets too, but not the stack's own finding that nobody answers ARP.</summary>
    private void TakeLocalError()
    {
        _socket.Socket.TakeError();
        if (_socket.Socket.TakeReport() is { Error: NetworkError.HostUnreachable } report
            && (report.Sender.IsAny || _stack.Interfaces.Any(card => card.Address == report.Sender)))
        {
            _output.WriteLine($"From {report.Sender} {Describe(report.Type, report.Code)}");
            _open.Clear();
        }
    }

    private void Examine(ReadOnlySpan<byte> packet, Ipv4Address sender)
    {
        ReadOnlySpan<byte> message = PayloadOf(packet);
        if (message.Length < HeaderLength || Checksum(message) != 0)
        {
            return;
        }

        if (message[0] == Reply && TryClose(message, out ushort sequence, out double time))
        {
            Answered++;
            (_fastest, _slowest, _total) = (Math.Min(_fastest, time), Math.Max(_slowest, time), _total + time);
            string damage = message[HeaderLength..].SequenceEqual(_request.AsSpan(HeaderLength)) ? "" : " (wrong data)";
            byte timeToLive = packet[TimeToLiveOffset];
            _output.WriteLine($"{message.Length} bytes from {sender}: icmp_seq={sequence} ttl={timeToLive} time={time:F3} ms{damage}");
        }
        else if (message[0] is Unreachable or TimeExceeded && TryClose(PayloadOf(message[HeaderLength..]), out sequence, out _))
        {
            _output.WriteLine($"From {sender} icmp_seq={sequence} {Describe(message[0], message[1])}");
        }
    }

    private bool TryClose(ReadOnlySpan<byte> echo, out ushort sequence, out double milliseconds)
    {
        (sequence, milliseconds) = (0, 0);
        if (echo.Length < HeaderLength || BinaryPrimitives.ReadUInt16BigEndian(echo[IdOffset..]) != _id)
        {
            return false;
        }

        sequence = BinaryPrimitives.ReadUInt16BigEndian(echo[SequenceOffset..]);
        bool wasOpen = _open.Remove(sequence, out TimeSpan sent);
        milliseconds = (Elapsed - sent).TotalMilliseconds;
        return wasOpen;
    }
}
