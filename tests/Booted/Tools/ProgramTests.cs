using System.Net.Sockets;
using System.Text;

namespace CosmosKernel.Tests.Booted.Tools;

/// <summary>curl and httpd on the smallest machine.</summary>
public sealed class ProgramTests(ProgramTests.Bench bench) : IClassFixture<ProgramTests.Bench>
{
    private const string Server = IsolatedNetwork.ServerAddress;

    private readonly Machine _machine = bench.Machine;

    [Fact]
    public void A_program_gets_into_the_machine_with_one_curl_and_runs()
    {
        bench.Server.Add("/greet", File.ReadAllBytes(Images.Program("hello")));
        Assert.Contains("100%", _machine.Run($"cd /disk0; curl -O http://{Server}/greet"));
        Assert.Contains("in ring 3", _machine.Run("./greet"));
    }

    [Fact]
    public void Neither_Ctrl_C_nor_a_full_volume_leaves_half_a_file()
    {
        bench.Server.Add("/large", new byte[20 << 20]);
        _machine.Run("cd /tmp; echo old > kept");
        Assert.Matches(@"\(23\) Cannot write kept: .*space.*\n23$", _machine.Run($"curl -sSo kept {Server}/large; echo $?"));

        _machine.Enter($"curl --limit-rate 20k -o kept {Server}/large");
        _machine.WaitFor("of 20.0 MB");
        _machine.Send("\x03");
        _machine.WaitForPrompt();
        Assert.Equal("130\nkept\nold", _machine.Run("echo $?; ls -a1 | grep -v '^[.]*$'; cat kept"));
    }

    [Fact]
    public async Task Httpd_serves_its_directory_alone_and_its_sockets_close_when_it_is_killed()
    {
        _machine.Run("cd /disk0; mkdir -p site/.ssh; echo no > secret; echo no > site/.ssh/key; cp /bin/hello site/LongFileName.bin");
        _machine.Enter("httpd -q site");
        _machine.WaitFor("Serving /disk0/site");
        using HttpClient client = _machine.CreateHttpClient();
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        byte[] served = await client.GetByteArrayAsync("http://guest/longfilename.BIN", cancellation);
        Assert.True(served.AsSpan().SequenceEqual(File.ReadAllBytes(Images.Program("hello"))));
        Assert.Contains(">LongFileName.bin</a>", await client.GetStringAsync("http://guest/", cancellation));
        Assert.All(
            [@"/..\secret", "/%2e%2e/secret", "/..%20/secret", @"/0:\secret", "/0:/secret", "/.ssh/key", "/.SSH/key", "/SSH~1/key"],
            target => Assert.StartsWith("HTTP/1.1 404", StatusOf(target)));

        using Socket idle = _machine.Connect(80);
        idle.Send("HEAD / HTTP/1.1\r\n\r\n"u8);
        using var reader = new StreamReader(new NetworkStream(idle));
        Assert.Equal("HTTP/1.1 200 OK", reader.ReadLine());
        _machine.Send("\x1C");
        _machine.WaitForPrompt();
        Assert.EndsWith("keep-alive\r\n\r\n", reader.ReadToEnd());
        Assert.DoesNotMatch("LISTEN|ESTABLISHED|httpd", _machine.Run("netstat -t"));
    }

    private string StatusOf(string target)
    {
        using Socket socket = _machine.Connect(80);
        socket.Send(Encoding.ASCII.GetBytes($"GET {target} HTTP/1.1\r\n\r\n"));
        using var reader = new StreamReader(new NetworkStream(socket));
        return reader.ReadLine();
    }

    public sealed class Bench : IDisposable
    {
        private readonly ScratchDisk _disk = new();

        public Bench() =>
            Machine = Machine.Boot(new() { MemoryMB = 64, Disks = [_disk.Path], Network = new IsolatedNetwork((80, Server.Port)) });

        internal FileServer Server { get; } = new();

        internal Machine Machine { get; }

        public void Dispose()
        {
            Machine.Dispose();
            Server.Dispose();
            _disk.Dispose();
        }
    }
}
