using System.Net;
using System.Net.Sockets;
using System.Text;
using Httpd;

namespace CosmosKernel.Tests.Host.Tools;

public sealed class HttpdTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("httpd");

    public HttpdTests()
    {
        Write("secret", "SECRET");
        Write("site/.hidden/key", "SECRET");
        Write("site/a.txt", "0123456789");
        Write("site/sub dir/index.html", "home");
    }

    public void Dispose() => _folder.Delete(recursive: true);

    [Theory]
    [InlineData("GET /a.txt?x HTTP/1.1", "200 OK", "text/plain; charset=utf-8", "\r\n\r\n0123456789")]
    [InlineData("GET http://host/a.txt HTTP/1.0", "200 OK", "Connection: close")]
    [InlineData("GET //sub%20dir HTTP/1.1", "301 Moved", "Location: /sub%20dir/\r\n")]
    [InlineData("GET /sub%20dir/ HTTP/1.1", "text/html", "\r\n\r\nhome")]
    [InlineData("GET /a.txt HTTP/1.1\nRange: bytes=2-4", "206 Partial", "bytes 2-4/10", "Length: 3\r\n", "\r\n\r\n234")]
    [InlineData("GET /a.txt HTTP/1.1\nRange: bytes=-2", "bytes 8-9/10", "\r\n\r\n89")]
    [InlineData("GET /a.txt HTTP/1.1\nRange: bytes=7-99", "bytes 7-9/10")]
    [InlineData("GET /a.txt HTTP/1.1\nRange: bytes=10-", "416 Range", "bytes */10")]
    [InlineData("GET /a.txt HTTP/1.1\nRange: bytes=4-2", "200 OK")]
    [InlineData("GET /a.txt HTTP/1.1\nRange: bytes=2-4\nIf-Range: \"other\"", "200 OK")]
    [InlineData("HEAD /a.txt HTTP/1.1\n\nGET /none HTTP/1.1", "Length: 10\r\n", "keep-alive\r\n\r\nHTTP/1.1 404")]
    [InlineData("PUT /a.txt HTTP/1.1\nContent-Length: 2", "405 Method", "Connection: close")]
    [InlineData("GET /\e[2J HTTP/1.1", "400 Bad")]
    [InlineData("hello", "400 Bad")]
    public async Task It_answers(string request, params string[] parts)
    {
        string answer = await AskAsync(request);
        Assert.All(parts, part => Assert.Contains(part, answer));
    }

    [Theory]
    [InlineData("/../secret")]
    [InlineData("/%2e%2e/secret")]
    [InlineData("/..%2fsecret")]
    [InlineData(@"/..\secret")]
    [InlineData("/sub%20dir/../../secret")]
    [InlineData("/.hidden/key")]
    [InlineData("/a.txt%00")]
    [InlineData("/a.txt/")]
    [InlineData("/*")]
    public async Task Nothing_outside_or_hidden_is_found(string target) =>
        Assert.StartsWith("HTTP/1.1 404", await AskAsync($"GET {target} HTTP/1.1"));

    [Fact]
    public async Task An_endless_head_is_refused() =>
        Assert.StartsWith("HTTP/1.1 431", await AskAsync($"GET /{new string('a', 20_000)} HTTP/1.1"));

    [Fact]
    public async Task Names_in_a_listing_stay_text()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no such names.");
        Write("site/javascript:<img src=\"x\">&", "");
        string page = await AskAsync("GET / HTTP/1.1");
        Assert.Contains("href=\"./javascript%3A%3Cimg%20src%3D%22x%22%3E%26\">javascript:&lt;img src=&quot;x&quot;&gt;&amp;</a>", page);
        Assert.DoesNotContain("hidden", page);
    }

    private void Write(string name, string text)
    {
        var file = new FileInfo(Path.Combine(_folder.FullName, name));
        file.Directory.Create();
        file.Directory.Attributes |= file.Directory.Name[0] == '.' ? FileAttributes.Hidden : 0;
        File.WriteAllText(file.FullName, text);
    }

    private async Task<string> AskAsync(string request)
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        using var client = new TcpClient();
        client.Connect((IPEndPoint)listener.LocalEndpoint);
        using var reader = new StreamReader(client.GetStream());
        client.Client.Send(Encoding.UTF8.GetBytes($"{request}\n\n".ReplaceLineEndings("\r\n")));
        client.Client.Shutdown(SocketShutdown.Send);

        var site = new Site(Path.Combine(_folder.FullName, "site"));
        using (var connection = new Connection(listener.AcceptSocket(), site, TextWriter.Null, isCrowded: () => false))
        {
            Assert.True(await Record.ExceptionAsync(connection.RunAsync) is null or EndOfStreamException);
        }

        return await reader.ReadToEndAsync();
    }
}
