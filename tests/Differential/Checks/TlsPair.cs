using System.IO.Pipelines;
using System.Net.Security;
using System.Security.Cryptography.X509Certificates;

namespace Differential;

/// <summary>A client and a server, joined in memory. Set the options, then connect.</summary>
internal sealed class TlsPair : IDisposable
{
    private static readonly SslStreamCertificateContext Usual =
        SslStreamCertificateContext.Create(Mint.Server.CopyWithPrivateKey(Mint.Key), [Mint.Middle], offline: true);

    public TlsPair()
    {
        var unbounded = new PipeOptions(pauseWriterThreshold: 0);
        var up = new Pipe(unbounded);
        var down = new Pipe(unbounded);
        ServerWire = new Wire(up.Reader.AsStream(), down.Writer.AsStream());
        Server = new SslStream(ServerWire);
        Client = new SslStream(new Wire(down.Reader.AsStream(), up.Writer.AsStream()));
    }

    public SslStream Client { get; }

    public SslStream Server { get; }

    public Wire ServerWire { get; }

    public SslClientAuthenticationOptions ClientOptions { get; } =
        new() { TargetHost = Mint.Host, CertificateChainPolicy = Mint.Trusting(Mint.Root), AllowTlsResume = false };

    public SslServerAuthenticationOptions ServerOptions { get; } =
        new() { ServerCertificateContext = Usual, CertificateChainPolicy = Mint.Trusting(Mint.Root), AllowTlsResume = false };

    /// <returns>How the handshake ended for the client and for the server.</returns>
    public (string Client, string Server) Connect()
    {
        Task<string> server = Task.Run(() => Outcome(Server, () => Server.AuthenticateAsServerAsync(ServerOptions)));
        return (Outcome(Client, () => Client.AuthenticateAsClientAsync(ClientOptions)), server.Result);
    }

    public void Dispose()
    {
        Client.Dispose();
        Server.Dispose();
    }

    private static string Outcome(SslStream stream, Func<Task> handshake)
    {
        string outcome = Try(() => handshake().GetAwaiter().GetResult());
        if (!stream.IsAuthenticated)
        {
            stream.Dispose();
        }

        return outcome;
    }

    /// <summary>One end of the connection, whose output can be damaged.</summary>
    internal sealed class Wire(Stream input, Stream output) : Stream
    {
        public Func<byte[], byte[]> Damage { get; set; } = bytes => bytes;

        public override bool CanRead => true;

        public override bool CanWrite => true;

        public override bool CanSeek => false;

        public override long Length => throw new NotSupportedException();

        public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

        public override int Read(byte[] buffer, int offset, int count) => input.Read(buffer, offset, count);

        public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
            input.ReadAsync(buffer, cancellationToken);

        public override void Write(byte[] buffer, int offset, int count) => output.Write(Damage(buffer[offset..(offset + count)]));

        public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default) =>
            output.WriteAsync(Damage(buffer.ToArray()), cancellationToken);

        public override void Flush() => output.Flush();

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        protected override void Dispose(bool disposing)
        {
            output.Dispose();
            base.Dispose(disposing);
        }
    }
}
