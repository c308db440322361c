using System.Net.WebSockets;
using System.Text.Json.Nodes;

namespace CosmosKernel.Tests.Booted.Tools;

public class WebKernelTests
{
    [Fact]
    public async Task The_sample_serves_its_page_and_the_machines_state()
    {
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        using var user = new UserFolder();
        string iso = user.BuildCopyOf("samples/WebKernel");
        using var machine = Machine.Start(new() { Image = iso, Cpus = 3, MemoryMB = 128, Network = IsolatedNetwork.Plain });
        machine.WaitFor("Content root path: /cdrom");
        using HttpClient client = machine.CreateHttpClient();

        string page = File.ReadAllText(Path.Combine(Images.Checkout, "samples", "WebKernel", "wwwroot", "index.html"));
        Assert.Equal(page, await client.GetStringAsync("http://guest/", cancellation));
        JsonNode first = JsonNode.Parse(await client.GetStringAsync("http://guest/api/machine", cancellation));
        Assert.Equal(3, first["cpus"].AsArray().Count);
        Assert.InRange((long)first["memory"]["totalBytes"], 120 << 20, 128 << 20);

        using var socket = new ClientWebSocket();
        await socket.ConnectAsync(new Uri("ws://guest/api/live"), client, cancellation);
        JsonNode later = await JsonNode.ParseAsync(WebSocketStream.CreateReadableMessageStream(socket), cancellationToken: cancellation);
        Assert.True(Interrupts(later) > Interrupts(first));
        await socket.CloseAsync(WebSocketCloseStatus.NormalClosure, null, cancellation);

        // Its appsettings.json keeps the requests out of the log.
        Assert.DoesNotContain("Request starting", machine.Serial.Text);
        machine.PressPowerButton();
        machine.WaitForPowerOff();
    }

    /// <summary>It is the sample in small, so a second native compile would show nothing more.</summary>
    [Fact]
    public void The_template_compiles()
    {
        using var user = new UserFolder();
        user.New("install", "CosmosKernel.Templates");
        user.New("cosmos-web", "--name", "Мой сервер");
        user.Dotnet("build", "Мой сервер", "-p:BuildIsoOnBuild=false", "-warnaserror");
        Assert.Contains("<h1>Мой сервер", File.ReadAllText(user.PathOf("Мой сервер", "wwwroot", "index.html")));
    }

    private static long Interrupts(JsonNode state) =>
        state["interrupts"].AsArray().SelectMany(source => source["counts"].AsArray()).Sum(count => (long)count);
}
