using Curl;
using static CosmosKernel.Tests.Host.Tools.ScriptedServer;

namespace CosmosKernel.Tests.Host.Tools;

/// <summary>The requests and exit codes are those of curl 7.88.</summary>
public sealed class CurlTests : IDisposable
{
    private const string Cut = "HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\nhalf";

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("curl");

    private string Output => Path.Combine(_folder.FullName, "out");

    private string[] Names => [.. _folder.GetFiles().Select(file => file.Name).Order()];

    public void Dispose() => _folder.Delete(recursive: true);

    [Theory]
    [InlineData("-d a=1 -d b=2", "POST /x ", "x-www-form-urlencoded", "\r\n\r\na=1&b=2")]
    [InlineData("-XPUT --json {}", "PUT /x ", "Accept: application/json", "Content-Type: application/json")]
    [InlineData("-G --data-urlencode q=é&", "GET /x?q=%C3%A9%26 ")]
    [InlineData("-u me:pw -Aagent -e there -r 5-9", "Basic bWU6cHc=", "User-Agent: agent", "Referer: there", "Range: bytes=5-9")]
    [InlineData("-H accept:a/b -b c=d", "Accept: a/b\r\n", "Cookie: c=d")]
    [InlineData("-F a=1;type=x/y", "multipart/form-data; boundary=--", "name=\"a\"\r\nContent-Type: x/y\r\n\r\n1\r\n")]
    [InlineData("-I", "HEAD /x ")]
    public async Task Options_shape_the_request(string options, params string[] parts)
    {
        using var server = new ScriptedServer(Answer(200));
        Assert.Equal(0, await RunAsync(options, server));
        Assert.All(parts, part => Assert.Contains(part, server.Requests.Single()));
    }

    [Theory]
    [InlineData("", 18, Cut)]
    [InlineData("", 52, "")]
    [InlineData("", 8, "SSH-2.0\r\n\r\n")]
    [InlineData("-f", 22, "HTTP/1.1 404 No\r\n\r\ngone")]
    [InlineData("-L", 1, "HTTP/1.1 302 Go\r\nLocation: file:///tmp/x\r\n\r\n")]
    [InlineData("-L --max-redirs 0", 47, "HTTP/1.1 302 Go\r\nLocation: /\r\n\r\n")]
    [InlineData("-C -", 33, "HTTP/1.1 200 OK\r\n\r\nfrom the start")]
    [InlineData("-C -", 33, "HTTP/1.1 206 Part\r\nContent-Range: bytes 1-4/5\r\n\r\nelse")]
    [InlineData("--compressed", 61, "HTTP/1.1 200 OK\r\nContent-Encoding: gzip\r\n\r\nnot gzip at all")]
    [InlineData("--max-filesize 3", 63, "HTTP/1.1 200 OK\r\n\r\nfour")]
    [InlineData("-m 0.05", 28)]
    public async Task A_failure_has_its_code_and_leaves_the_old_file(string options, int code, params string[] answers)
    {
        File.WriteAllText(Output, "old");
        using var server = new ScriptedServer(answers);
        Assert.Equal(code, await RunAsync(options, server));
        Assert.Equal(["out"], Names);
        Assert.Equal("old", File.ReadAllText(Output));
    }

    [Fact]
    public async Task A_cut_download_waits_under_another_name_and_is_resumed()
    {
        using var server = new ScriptedServer(
            Cut, Answer(206, " more", "Content-Range: bytes 4-8/9"), Answer(416, "", "Content-Range: bytes */9"));
        Assert.Equal(18, await RunAsync("-C -", server));
        Assert.Equal(["out.part"], Names);
        Assert.Equal(0, await RunAsync("-C -", server));
        Assert.Contains("Range: bytes=4-", server.Requests.Last());
        Assert.Equal(0, await RunAsync("-C -", server));
        Assert.Equal(["out"], Names);
        Assert.Equal("half more", File.ReadAllText(Output));
    }

    [Fact]
    public async Task A_redirect_tells_another_server_no_secret_and_no_body()
    {
        using var other = new ScriptedServer(Answer(200, "there"));
        using var first = new ScriptedServer(Answer(302, "", $"Location: {other.Url}/y"));
        Assert.Equal(0, await RunAsync("-iL -d secret -u a:b -b c=secret -H Authorization:secret", first));
        Assert.StartsWith("GET /y ", other.Requests.Single());
        Assert.DoesNotMatch("secret|Authorization", other.Requests.Single());
        Assert.Equal(Answer(302, "", $"Location: {other.Url}/y") + Answer(200, "there"), File.ReadAllText(Output));
    }

    [Fact]
    public async Task A_passing_failure_is_tried_again()
    {
        using var server = new ScriptedServer(Answer(503, "busy", "Retry-After: 0"), Answer(200, "done"));
        Assert.Equal(0, await RunAsync("--retry 5", server));
        Assert.Equal("done", File.ReadAllText(Output));
    }

    [Theory]
    [InlineData("-sSz x", "option -z: is unknown")]
    [InlineData("--bogus x", "option --bogus: is unknown")]
    [InlineData("x -o", "option -o: requires a value")]
    [InlineData("x -m soon", "option -m: 'soon' is not a number of seconds")]
    [InlineData("x -H a:b\nc:d", "option -H: a header cannot have a line end in it")]
    [InlineData("-s", "no URL specified")]
    public void Misuse_is_named(string line, string message) =>
        Assert.Equal(message, Assert.Throws<CurlException>(() => CommandLine.Parse(line.Split(' '))).Message);

    [Theory]
    [InlineData("h/a/b.bin?c/d#e", "b.bin")]
    [InlineData("h/..%2F..%2Fx", "..%2F..%2Fx")]
    [InlineData(@"h/a\..\..\x", "x")]
    public void A_remote_name_names_no_directory(string url, string name) =>
        Assert.Equal(name, new Request(new Options { KeepsPath = true }, url, null).FileName);

    private async Task<int> RunAsync(string line, ScriptedServer server)
    {
        string[] words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        Options options = CommandLine.Parse([.. words, "-x", "", "-so", Output, $"{server.Url}/x"]);
        return (int)await new Transfer(options, new CookieJar(options), 0).RunAsync();
    }
}
