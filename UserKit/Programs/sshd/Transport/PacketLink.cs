using System.Text;
using CosmosKernel.Sshd.Keys;
using CosmosKernel.Sshd.Wire;

namespace CosmosKernel.Sshd.Transport;

/// <summary>
/// The transport layer (RFC 4253): messages, under keys that either side may renew at any time.
/// <list type="bullet">
/// <item>One thread calls <see cref="Receive"/>, which carries out the key exchanges on its way.</item>
/// <item>Any thread may <see cref="Send"/>. That never waits for an exchange: the message is held until the new keys are in use.</item>
/// <item>So a sender of much data calls <see cref="WaitForKeys"/> before each message, holding no lock.</item>
/// </list>
/// </summary>
internal sealed class PacketLink(Line line, HostKey hostKey, long bytesPerKey)
{
    private const string Version = "SSH-2.0-CosmosKernel";
    private const int LongestVersion = 255;
    private const int MostPacketsBeforeLogin = 100;
    private const int MostHeld = 1024;

    private readonly Direction _incoming = new(line);
    private byte[] _versions = [];
    private bool _isStrict;
    private int _packetsBeforeLogin;

    // Guards the fields below, and is pulsed when an exchange or the link ends.
    private readonly object _monitor = new();
    private readonly Direction _outgoing = new(line);
    private readonly List<byte[]> _held = [];

    // Not null while an exchange is under way.
    private byte[]? _offer;
    private bool _isLoggedIn;
    private bool _isClosed;

    /// <summary>The hash of the first exchange.</summary>
    public byte[] SessionId { get; private set; } = [];

    public bool HasKeys { get; private set; }

    /// <summary>Returns when the line is protected.</summary>
    public void Start()
    {
        line.Write(Encoding.ASCII.GetBytes(Version + "\r\n"));
        _versions = new WireWriter().Blob(ReadVersion()).Text(Version).Written.ToArray();
        BeginExchange();
        Exchange(Expect(Message.Offer));
    }

    /// <summary>Returns the next message for the layers above, after its first byte. It lasts until the next call.</summary>
    public WireReader Receive(out Message message)
    {
        while (true)
        {
            RenewKeysIfDue(_incoming);
            WireReader packet = Read(out message);
            if (message == Message.Offer)
            {
                Exchange(packet);
            }
            else if (!IsNoise(message))
            {
                return packet;
            }
        }
    }

    public void Send(WireWriter message)
    {
        lock (_monitor)
        {
            if (_offer is null)
            {
                _outgoing.Write(message.Written);
                RenewKeysIfDue(_outgoing);
            }
            else if (_held.Count < MostHeld)
            {
                _held.Add(message.Written.ToArray());
            }
            else
            {
                throw new ProtocolException("the client does not take part in the key exchange", DisconnectReason.KeyExchangeFailed);
            }
        }
    }

    public void WaitForKeys()
    {
        lock (_monitor)
        {
            while (_offer is not null && !_isClosed)
            {
                Monitor.Wait(_monitor);
            }
        }
    }

    /// <summary>Tells the client that it is in. From here on a silent client is probed, and keys are renewed.</summary>
    public void FinishLogin()
    {
        Send(new WireWriter(Message.LoginSuccess));
        _isLoggedIn = true;
        line.Probe = () => Send(new WireWriter(Message.GlobalRequest).Text("keepalive@openssh.com").Flag(true));
    }

    /// <summary>Answers the last message with "not understood".</summary>
    public void Decline() => Send(new WireWriter(Message.Unimplemented).Number(_incoming.Sequence - 1));

    public void SayGoodbye(ProtocolException cause)
    {
        lock (_monitor)
        {
            _outgoing.Write(new WireWriter(Message.Disconnect).Number((uint)cause.Reason).Text(cause.Message).Text("").Written);
        }
    }

    public void Close()
    {
        lock (_monitor)
        {
            _isClosed = true;
            Monitor.PulseAll(_monitor);
        }
    }

    private static bool IsNoise(Message message) => message is Message.Ignore or Message.Debug or Message.Unimplemented;

    private byte[] ReadVersion()
    {
        int length = 1;
        while (length < LongestVersion && line.Peek(length).Span[^1] != '\n')
        {
            length++;
        }

        ReadOnlySpan<byte> version = line.Peek(length).Span;
        if (version[^1] != '\n' || !(version.StartsWith("SSH-2.0-"u8) || version.StartsWith("SSH-1.99-"u8)))
        {
            throw new LineEndedException("the client does not speak SSH 2");
        }

        line.Skip(length);
        return version.TrimEnd("\r\n"u8).ToArray();
    }

    private WireReader Read(out Message message)
    {
        if (!_isLoggedIn && ++_packetsBeforeLogin > MostPacketsBeforeLogin)
        {
            throw new ProtocolException($"no login within {MostPacketsBeforeLogin} packets");
        }

        var packet = new WireReader(_incoming.Read());
        message = (Message)packet.Byte();
        return message == Message.Disconnect ? throw new LineEndedException("the client has left") : packet;
    }

    private WireReader Expect(Message wanted)
    {
        while (true)
        {
            WireReader packet = Read(out Message message);
            if (message == wanted)
            {
                return packet;
            }

            if (!IsNoise(message) || (_isStrict && !HasKeys))
            {
                throw new ProtocolException($"message {(int)message} came within the key exchange", DisconnectReason.KeyExchangeFailed);
            }
        }
    }

    private void RenewKeysIfDue(Direction direction)
    {
        if (_isLoggedIn && direction.NeedsNewKeys(bytesPerKey))
        {
            BeginExchange();
        }
    }

    /// <summary>Returns the server's offer, which it sends unless that has been done.</summary>
    private byte[] BeginExchange()
    {
        lock (_monitor)
        {
            if (_offer is null)
            {
                _offer = KeyExchange.CreateOffer(isFirst: !HasKeys);
                _outgoing.Write(_offer);
            }

            return _offer;
        }
    }

    private void Exchange(WireReader clientOffer)
    {
        byte[] serverOffer = BeginExchange();
        var exchange = new KeyExchange(clientOffer);
        _isStrict = HasKeys ? _isStrict : exchange.IsStrict;
        if (_isStrict && !HasKeys && _incoming.Sequence != 1)
        {
            throw new ProtocolException("a packet came before the strict key exchange", DisconnectReason.KeyExchangeFailed);
        }

        if (exchange.HasGuessedWrong)
        {
            Expect(Message.ClientShare);
        }

        WireWriter reply = exchange.Agree(Expect(Message.ClientShare).Blob(), _versions, serverOffer, hostKey);
        SessionId = HasKeys ? SessionId : exchange.Hash;
        lock (_monitor)
        {
            _outgoing.Write(reply.Written);
            _outgoing.Write([(byte)Message.NewKeys]);
            _outgoing.Use(exchange.CreateCipher(SessionId, isOutgoing: true), countsAnew: _isStrict);
            if (!HasKeys && exchange.TakesExtensions)
            {
                _outgoing.Write(new WireWriter(Message.Extensions).Number(1).Text("server-sig-algs").Names(PublicKey.Algorithms).Written);
            }
        }

        Expect(Message.NewKeys);
        _incoming.Use(exchange.CreateCipher(SessionId, isOutgoing: false), countsAnew: _isStrict);
        FinishExchange();
    }

    private void FinishExchange()
    {
        lock (_monitor)
        {
            HasKeys = true;
            _held.ForEach(message => _outgoing.Write(message));
            _held.Clear();
            _offer = null;
            Monitor.PulseAll(_monitor);
        }
    }
}
