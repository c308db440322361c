using System.Buffers.Binary;

namespace CosmosKernel.Network;

/// <summary>
/// One question to one server, with an id and a port of its own. It goes by UDP, and again by TCP if the answer does not fit.
/// </summary>
internal sealed class DnsExchange(NetworkStack stack, ISocketOwner owner, Endpoint server, string name, RecordType type)
{
    /// <summary>Servers keep to 512 bytes, since we announce no more. A longer datagram is taken all the same.</summary>
    private const int LongestDatagram = 4096;

    private readonly ushort _id = (ushort)stack.Random.Next();
    private NetworkSocket? _socket;
    private bool _hasAskedByStream;

    /// <summary>The length that comes before a message on a stream, and then the message.</summary>
    private byte[] _incoming = new byte[sizeof(ushort)];
    private int _filled;
    private bool _hasLength;

    public Endpoint Server => server;

    public bool UsesStream => _socket is TcpSocket;

    /// <summary>Sends the question, or sends it again.</summary>
    public LookupError Ask()
    {
        if (_socket is null && Connect(stack.CreateUdp(owner)) is not LookupError.None and LookupError error)
        {
            return error;
        }

        int sent = UsesStream ? 0 : _socket!.Send(DnsMessage.Question(_id, name, type));
        return sent >= 0 || sent == -(int)NetworkError.WouldBlock ? LookupError.None : LookupError.Unreachable;
    }

    /// <summary>Null while there is no answer yet.</summary>
    public DnsAnswer? Poll() => UsesStream ? PollStream(_socket!) : PollDatagrams(_socket!);

    public void Close() => _socket?.Close();

    private LookupError Connect(NetworkSocket? socket)
    {
        _socket?.Close();
        _socket = socket;
        return socket?.Connect(server) switch
        {
            null => LookupError.Busy,
            NetworkError.None or NetworkError.InProgress => LookupError.None,
            _ => LookupError.Unreachable,
        };
    }

    private DnsAnswer? PollDatagrams(NetworkSocket socket)
    {
        Span<byte> buffer = stackalloc byte[LongestDatagram];
        int count;
        while ((count = socket.Receive(buffer)) >= 0)
        {
            DnsAnswer? answer = DnsMessage.ReadAnswer(buffer[..count], _id, name, type);
            if (answer is { IsTruncated: true })
            {
                LookupError error = Connect(stack.CreateTcp(owner));
                return error == LookupError.None ? null : DnsAnswer.Failure(error, name);
            }

            if (answer is not null)
            {
                return answer;
            }
        }

        return Outcome(count);
    }

    private DnsAnswer? PollStream(NetworkSocket socket)
    {
        if (!_hasAskedByStream)
        {
            byte[] question = DnsMessage.Question(_id, name, type);
            int sent = socket.Send([(byte)(question.Length >> 8), (byte)question.Length, .. question]);
            if (sent < 0)
            {
                return Outcome(sent);
            }

            _hasAskedByStream = true;
        }

        while (_filled < _incoming.Length)
        {
            int count = socket.Receive(_incoming.AsSpan(_filled));
            if (count <= 0)
            {
                return Outcome(count);
            }

            _filled += count;
            if (_filled == _incoming.Length && !_hasLength)
            {
                _incoming = new byte[BinaryPrimitives.ReadUInt16BigEndian(_incoming)];
                _filled = 0;
                _hasLength = true;
            }
        }

        return DnsMessage.ReadAnswer(_incoming, _id, name, type) ?? DnsAnswer.Failure(LookupError.ServerFailed, name);
    }

    /// <summary>What a transfer that moved nothing means.</summary>
    private DnsAnswer? Outcome(int result) => result == -(int)NetworkError.WouldBlock
        ? null
        : DnsAnswer.Failure(result == 0 ? LookupError.ServerFailed : LookupError.Unreachable, name);
}
