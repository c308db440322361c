using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Text;

namespace Curl;

/// <summary>One request and its answer, on a connection of their own.</summary>
internal sealed class Exchange(Options options, Report report, ProgressBar progress) : IDisposable
{
    private HttpMessageInvoker? _client;
    private bool _hasConnected;

    public HeadRecorder Sent { get; private set; } = new();

    public HeadRecorder Received { get; private set; } = new();

    public async Task<HttpResponseMessage> SendAsync(HttpRequestMessage message, CancellationToken cancellation)
    {
        var trust = new Trust(options, message.RequestUri!.IdnHost);
        long? bodyLength = message.Content?.Headers.ContentLength;
        _client = new HttpMessageInvoker(new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            UseProxy = options.Proxy != "",
            Proxy = options.Proxy is null or "" ? null : new FixedProxy(Request.Parse(options.Proxy)),
            AutomaticDecompression = options.IsCompressed ? DecompressionMethods.All : DecompressionMethods.None,
            ConnectTimeout = options.ConnectTimeout,
            MaxResponseDrainSize = 0,
            RequestHeaderEncodingSelector = (_, _) => Encoding.UTF8,
            SslOptions = message.RequestUri.Scheme == Uri.UriSchemeHttps ? trust.CreateOptions() : new(),
            ConnectCallback = (context, token) => ConnectAsync(context.DnsEndPoint, token),
            PlaintextStreamFilter = (context, _) => new(Tap(context.PlaintextStream, bodyLength)),
        });

        try
        {
            return await _client.SendAsync(message, cancellation);
        }
        catch (HttpRequestException) when (trust.Refusal is { } reason)
        {
            throw new CurlException(ExitCode.UntrustedServer, $"The server is not trusted. {reason}");
        }
        finally
        {
            progress.Hide();
            report.Sent = Sent.BodyLength;
            Tell("> ", Sent.Lines);
            Tell("< ", Received.Lines);
        }
    }

    public void Dispose() => _client?.Dispose();

    private static async Task<IPAddress[]> ResolveAsync(string host, CancellationToken cancellation)
    {
        try
        {
            return await Dns.GetHostAddressesAsync(host, AddressFamily.InterNetwork, cancellation);
        }
        catch (Exception error) when (error is SocketException or ArgumentException)
        {
            bool isUnanswered = error is SocketException { SocketErrorCode: SocketError.TryAgain };
            string advice = isUnanswered ? " (no name server answers; 'ip' shows the network)" : "";
            throw new CurlException(ExitCode.CannotResolve, $"Could not resolve host: {host}{advice}");
        }
    }

    private async ValueTask<Stream> ConnectAsync(DnsEndPoint server, CancellationToken cancellation)
    {
        // HttpClient would quietly ask again.
        if (_hasConnected)
        {
            throw new CurlException(ExitCode.EmptyReply, "Empty reply from server");
        }

        _hasConnected = true;
        string host = options.Addresses.GetValueOrDefault($"{server.Host}:{server.Port}", server.Host);
        IPAddress[] addresses = await ResolveAsync(host, cancellation);
        report.Mark("namelookup");
        string cause = "it has no IPv4 address";
        foreach (IPAddress address in addresses.Where(address => address.AddressFamily == AddressFamily.InterNetwork))
        {
            Tell("*   ", $"Trying {address}:{server.Port}...");
            var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
            try
            {
                await socket.ConnectAsync(address, server.Port, cancellation);
                report.Connected((IPEndPoint)socket.LocalEndPoint!, new IPEndPoint(address, server.Port));
                Tell("* ", $"Connected to {server.Host} ({address}) port {server.Port}");
                return new NetworkStream(socket, ownsSocket: true);
            }
            catch (SocketException error)
            {
                socket.Dispose();
                cause = error.Message;
            }
        }

        throw new CurlException(ExitCode.CannotConnect, $"Failed to connect to {server.Host} port {server.Port}: {cause}");
    }

    /// <summary>A proxy's tunnel is tapped first, and then the conversation inside it.</summary>
    private TappedStream Tap(Stream stream, long? bodyLength)
    {
        if (stream is SslStream secure)
        {
            report.Mark("appconnect");
            Tell("* ", $"{secure.SslProtocol} connection using {secure.NegotiatedCipherSuite}");
            Tell("* ", $"Certificate of {secure.RemoteCertificate?.Subject}, from {secure.RemoteCertificate?.Issuer}");
        }

        report.Mark("pretransfer");
        HeadRecorder sent = Sent = new();
        HeadRecorder received = Received = new();
        return new TappedStream(stream, OnSent, received.Add);

        void OnSent(ReadOnlySpan<byte> bytes)
        {
            sent.Add(bytes);
            if (sent == Sent && sent.BodyLength > 0)
            {
                progress.Show(sent.BodyLength, bodyLength);
            }
        }
    }

    private void Tell(string prefix, params string[] lines)
    {
        if (options.IsVerbose)
        {
            Console.Error.Write(string.Concat(lines.Select(line => $"{prefix}{line}\n")));
        }
    }

    private sealed class FixedProxy(Uri proxy) : IWebProxy
    {
        public ICredentials? Credentials { get; set; }

        public Uri GetProxy(Uri destination) => proxy;

        public bool IsBypassed(Uri host) => false;
    }
}
