using System.Buffers;
using System.Buffers.Binary;
using System.Net;
using System.Net.Security;
using System.Runtime.ExceptionServices;
using System.Security.Cryptography.X509Certificates;
using CosmosKernel.Cryptography.Certificates;
using Org.BouncyCastle.Tls;
using CertificateRequest = Org.BouncyCastle.Tls.CertificateRequest;

namespace CosmosKernel.Cryptography.Tls;

/// <summary>
/// One connection's state, which <see cref="SslStream"/> holds as its security context. It does no I/O: the stream hands it whole
/// records and sends the tokens that it returns.
/// <list type="bullet">
/// <item>A failure is a status, never an exception, and it is final.</item>
/// <item>The stream locks its options around encrypting and decrypting. Shutting down takes that lock here.</item>
/// <item>The peer's certificate is only collected. The stream has it judged when the handshake is over.</item>
/// </list>
/// </summary>
internal sealed class TlsConnection(SslAuthenticationOptions options) : SafeDeleteSslContext(handle: 1, ownsHandle: false)
{
    /// <summary>OpenSSL's limit for a list of certificates.</summary>
    public const int LargestHandshakeMessage = 100 * 1024;

    public const int MostCertificates = 32;

    private IConnectionEnd? _end;
    private Exception? _failure;
    private ExceptionDispatchInfo? _callbackFailure;
    private bool _isClosing;

    /// <summary>The stream, during a step of the handshake. It is asked for a client certificate when the server wants one.</summary>
    public SslStream? Owner { get; set; }

    /// <summary>The names of the authorities whose client certificates the server accepts.</summary>
    public string[] AcceptedIssuers { get; private set; } = [];

    /// <summary>What is wrong with the peer's certificate, in sentences.</summary>
    public string? Objections { get; set; }

    public SecurityParameters Parameters => _end!.Parameters;

    public List<ParsedCertificate> PeerCertificates =>
        [.. (_end?.Parameters.PeerCertificate?.GetCertificateList() ?? []).Select(item => ((HandshakeCertificate)item).Parsed)];

    private TlsProtocol Protocol => _end!.Protocol;

    public ProtocolToken Handshake(string host, ReadOnlySpan<byte> input, out int consumed)
    {
        consumed = 0;
        if (_isClosing)
        {
            return CloseNotice();
        }

        try
        {
            _end ??= Start(host);

            // What follows the handshake's last record stays in the stream's buffer.
            while (consumed < input.Length && Protocol.IsHandshaking)
            {
                ReadOnlySpan<byte> record = FirstRecord(input[consumed..]);
                consumed += record.Length;
                Offer(record);
            }
        }
        catch (Exception error)
        {
            _callbackFailure?.Throw();
            _failure = Failures.Explain(error);
        }

        bool isDone = _end is not null && Protocol.IsConnected;
        return TakeOutput(isDone ? SecurityStatusPalErrorCode.OK : SecurityStatusPalErrorCode.ContinueNeeded);
    }

    public ProtocolToken Encrypt(ReadOnlySpan<byte> data)
    {
        try
        {
            Protocol.WriteApplicationData(data);
        }
        catch (IOException error)
        {
            _failure ??= Failures.Explain(error);
        }

        return TakeOutput(SecurityStatusPalErrorCode.OK);
    }

    /// <summary>Replaces a record with its data, of which there may be none.</summary>
    public SecurityStatusPal Decrypt(Span<byte> record, out int count)
    {
        count = 0;
        try
        {
            if (!_end!.HasPeerClosed)
            {
                Offer(record);
                count = Protocol.ApplicationDataAvailable > 0 ? Protocol.ReadApplicationData(record) : 0;
            }
        }
        catch (IOException error)
        {
            _failure ??= Failures.Explain(error);
        }

        return Status(_end!.HasPeerClosed ? SecurityStatusPalErrorCode.ContextExpired : SecurityStatusPalErrorCode.OK);
    }

    /// <summary>Makes the next step of the handshake return the notice that no more data will come.</summary>
    public SecurityStatusPal BeginClosing()
    {
        _isClosing = true;
        return Status(SecurityStatusPalErrorCode.OK);
    }

    /// <summary>The stream also lets a greeting of SSL 2 through, whose header is another. The protocol refuses it.</summary>
    private static ReadOnlySpan<byte> FirstRecord(ReadOnlySpan<byte> input)
    {
        int length = input.Length < RecordFormat.FragmentOffset
            ? input.Length
            : RecordFormat.FragmentOffset + BinaryPrimitives.ReadUInt16BigEndian(input[RecordFormat.LengthOffset..]);
        return input[..Math.Min(length, input.Length)];
    }

    private IConnectionEnd Start(string host)
    {
        if (options.IsServer)
        {
            var server = new ServerEnd();
            server.Accept(new ServerChoices(options));
            return server;
        }

        var client = new ClientEnd();
        client.Connect(new ClientChoices(options, host, SelectCertificate));
        return client;
    }

    private void SelectCertificate(CertificateRequest request)
    {
        if (options.CertificateContext is not null)
        {
            return;
        }

        AcceptedIssuers = [.. (request.CertificateAuthorities ?? []).Select(name => new X500DistinguishedName(name.GetEncoded()).Name)];
        try
        {
            byte[] thumbprint = [];
            Owner!.AcquireClientCredentials(ref thumbprint, newCredentialsRequested: true);
        }
        catch (Exception error)
        {
            // It comes from the program's own callback, so the program gets it as it is.
            _callbackFailure = ExceptionDispatchInfo.Capture(error);
            throw;
        }
    }

    private void Offer(ReadOnlySpan<byte> record)
    {
        byte[] copy = ArrayPool<byte>.Shared.Rent(record.Length);
        try
        {
            record.CopyTo(copy);
            Protocol.OfferInput(copy, 0, record.Length);
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(copy);
        }
    }

    private ProtocolToken CloseNotice()
    {
        lock (options)
        {
            _end!.SendCloseNotice();
            return TakeOutput(SecurityStatusPalErrorCode.OK);
        }
    }

    private ProtocolToken TakeOutput(SecurityStatusPalErrorCode unlessFailed)
    {
        var token = new ProtocolToken { RentBuffer = true, Status = Status(unlessFailed) };
        if (_end?.Protocol.GetAvailableOutputBytes() is > 0 and int size)
        {
            token.EnsureAvailableSpace(size);
            token.Size = Protocol.ReadOutput(token.Payload, 0, size);
        }

        return token;
    }

    private SecurityStatusPal Status(SecurityStatusPalErrorCode unlessFailed) =>
        new(_failure is null ? unlessFailed : SecurityStatusPalErrorCode.InternalError, _failure);
}
