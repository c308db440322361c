using System.Diagnostics;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Text.RegularExpressions;

namespace CosmosKernel.Measure;

/// <summary>The loads that a web server gets across its tap device. Each warms up, checks the answers, and gives a rate.</summary>
internal sealed class WebClients(Machine machine, TapNetwork network, string scheme)
{
    private const string Greeting = "Hello, World!";
    private const int UsualSeconds = 5;
    private const int WarmUpSeconds = 1;
    private const int BodyLength = 64 << 20;
    private const double Megabyte = 1 << 20;
    private const int HandshakesAtOnce = 4;

    /// <summary>Linux itself would wait a second before it repeats a SYN.</summary>
    private static readonly TimeSpan KnockInterval = TimeSpan.FromMilliseconds(20);

    private static int Seconds => int.TryParse(Environment.GetEnvironmentVariable("BENCH_SECONDS"), out int given) ? given : UsualSeconds;

    /// <summary>Returns when the server has answered one request.</summary>
    public void WaitForFirstAnswer()
    {
        IPEndPoint server = machine.Reach(new Uri(Url("")).Port);
        Socket connection = null;
        machine.Wait("a connection", () => (connection = Knock(server)) is not null);
        using var stream = new NetworkStream(connection, ownsSocket: true);
        if (scheme == Uri.UriSchemeHttp)
        {
            // By hand, since this process would first have to compile HttpClient.
            stream.ReadTimeout = (int)Patience.Limit.TotalMilliseconds;
            stream.Write("GET /plaintext HTTP/1.0\r\n\r\n"u8);
            Assert.EndsWith(Greeting, new StreamReader(stream).ReadToEnd());
        }
    }

    /// <summary>Requests a second.</summary>
    public double Requests(string path, int connections, params string[] options)
    {
        double Run(int seconds)
        {
            string limit = $"{Patience.Limit.TotalSeconds}s";
            string report = network.Run("wrk", ["-t1", $"-c{connections}", $"-d{seconds}s", "--timeout", limit, .. options, Url(path)]);
            Assert.False(report.Contains("Non-2xx") || report.Contains("Socket errors"), report);
            return double.Parse(Regex.Match(report, @"Requests/sec: +([\d.]+)").Groups[1].Value);
        }

        Run(WarmUpSeconds);
        return Run(Seconds);
    }

    /// <summary>Megabytes a second.</summary>
    public double Download() => Transfers("--output", "/dev/null", "--write-out", "%{size_download}", Url("download"));

    public double Upload()
    {
        string path = Path.GetTempFileName();
        using var body = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.Read, bufferSize: 0, FileOptions.DeleteOnClose);
        body.SetLength(BodyLength);
        return Transfers("--upload-file", path, "--header", "Expect:", Url("upload"));
    }

    /// <summary>Full handshakes a second, each with one request. wrk would resume its sessions.</summary>
    public double Handshakes()
    {
        var tls = new SslClientAuthenticationOptions { AllowTlsResume = false, RemoteCertificateValidationCallback = IsSelfSigned };
        using HttpClient client = machine.CreateHttpClient(new SocketsHttpHandler { SslOptions = tls });
        client.DefaultRequestHeaders.ConnectionClose = true;
        return RateOf(HandshakesAtOnce, () => Assert.Equal(Greeting, client.GetStringAsync(Url("plaintext")).Result));
    }

    private static bool IsSelfSigned(object sender, object certificate, object chain, SslPolicyErrors errors) =>
        errors.HasFlag(SslPolicyErrors.RemoteCertificateChainErrors);

    /// <summary>How often a second the work is done, by so many threads together.</summary>
    private static double RateOf(int threads, Action work)
    {
        work();
        var clock = Stopwatch.StartNew();
        int Repeat()
        {
            int count = 0;
            for (; clock.Elapsed.TotalSeconds < Seconds; count++)
            {
                work();
            }

            return count;
        }

        Task<int>[] workers =
            [.. Enumerable.Range(0, threads).Select(_ => Task.Factory.StartNew(Repeat, TaskCreationOptions.LongRunning))];
        return Task.WhenAll(workers).Result.Sum() / clock.Elapsed.TotalSeconds;
    }

    private string Url(string path) => $"{scheme}://{TapNetwork.GuestAddress}/{path}";

    private double Transfers(params string[] options)
    {
        string[] common = ["--disable", "--silent", "--show-error", "--fail", "--noproxy", "*", "-m", $"{Patience.Limit.TotalSeconds}"];
        void Transfer() => Assert.Equal($"{BodyLength}", network.Run("curl", [.. common, .. options]));
        return BodyLength / Megabyte * RateOf(threads: 1, Transfer);
    }

    private Socket Knock(IPEndPoint server)
    {
        Socket socket = network.CreateSocket();
        using var patience = new CancellationTokenSource(KnockInterval);
        try
        {
            socket.ConnectAsync(server, patience.Token).AsTask().GetAwaiter().GetResult();
            return socket;
        }
        catch (Exception error) when (error is SocketException or OperationCanceledException)
        {
            socket.Dispose();
            return null;
        }
    }
}
