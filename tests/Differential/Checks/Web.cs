using System.IO.Compression;
using System.Net;
using System.Net.Sockets;
using System.Net.WebSockets;
using static Differential.Loopback;

namespace Differential;

/// <summary>HttpClient and WebSockets, against scripted answers and against HttpListener.</summary>
internal static class Web
{
    private const string Ok = "HTTP/1.1 200 OK\r\n";

    public static void Run()
    {
        Get("length", Ok + "Content-Length: 2\r\n\r\nhi");
        Get("chunked", Ok + "Transfer-Encoding: chunked\r\n\r\n1\r\na\r\n2\r\nbc\r\n0\r\n\r\n");
        Get("until-close", Ok + "\r\nall of it");
        Get("cut-short", Ok + "Content-Length: 9\r\n\r\nhi");
        Get("not-http", "SSH-2.0\r\n\r\n");
        Get("not-found", "HTTP/1.1 404 Not Found\r\nContent-Length: 0\r\n\r\n");
        Get("redirect-on-one-connection", "HTTP/1.1 302 Found\r\nLocation: /b\r\nContent-Length: 0\r\n\r\n", Ok + "\r\nthere");
        Get("gzip", Ok + "Content-Encoding: gzip\r\n\r\n" + Compressed("squeezed"));
        CheckSockets("refused", keep => Awaited(Client().GetStringAsync(UrlOf(keep(Bound(Tcp()))))));
        CheckSockets("timeout", keep =>
        {
            using HttpClient client = Client();
            client.Timeout = TimeSpan.FromMilliseconds(MomentMilliseconds);
            return Awaited(client.GetStringAsync(UrlOf(keep(Listener()))));
        });
        CheckSockets("blocking", keep =>
        {
            Socket listener = keep(Listener());
            _ = AnswerAsync(listener, [Ok + "\r\nhi"]);
            using HttpClient client = Client();
            return client.Send(new HttpRequestMessage(HttpMethod.Get, UrlOf(listener))).Content.ReadAsStream().ReadByte();
        });
        Serve("post-large", PostAsync);
        Serve("web-socket", ChatAsync);
    }

    private static HttpClient Client() =>
        new(new SocketsHttpHandler { UseProxy = false, AutomaticDecompression = DecompressionMethods.GZip });

    private static string UrlOf(Socket listener) => $"http://localhost:{PortOf(listener)}/";

    private static void Get(string name, params string[] answers) => CheckSockets(name, keep =>
    {
        Socket listener = keep(Listener());
        _ = AnswerAsync(listener, answers);
        using HttpClient client = Client();
        try
        {
            return client.GetStringAsync(UrlOf(listener)).GetAwaiter().GetResult();
        }
        catch (HttpRequestException error)
        {
            return (error.HttpRequestError, error.StatusCode);
        }
    });

    private static async Task AnswerAsync(Socket listener, string[] answers)
    {
        using var stream = new NetworkStream(await listener.AcceptAsync(), ownsSocket: true);
        using var reader = new StreamReader(stream);
        foreach (string answer in answers)
        {
            while (await reader.ReadLineAsync() is { Length: > 0 })
            {
            }

            await stream.WriteAsync(Encoding.Latin1.GetBytes(answer));
        }
    }

    private static string Compressed(string text)
    {
        using var bytes = new MemoryStream();
        using (var gzip = new GZipStream(bytes, CompressionLevel.Fastest))
        {
            gzip.Write(Encoding.ASCII.GetBytes(text));
        }

        return Encoding.Latin1.GetString(bytes.ToArray());
    }

    private static void Serve(string name, Func<HttpListener, string, Task<object?>> check) => CheckSockets(name, keep =>
    {
        // HttpListener cannot pick a port, but can share one with a socket that does not listen.
        string place = $"{keep(Bound(Tcp())).LocalEndPoint}/";
        using var listener = new HttpListener { Prefixes = { $"http://{place}" } };
        listener.Start();
        return check(listener, place).GetAwaiter().GetResult();
    });

    private static async Task<object?> PostAsync(HttpListener listener, string place)
    {
        byte[] data = Pattern(300_000);
        using HttpClient client = Client();
        Task<HttpResponseMessage> response = client.PostAsync($"http://{place}echo?a=1", new ByteArrayContent(data));
        HttpListenerContext context = await listener.GetContextAsync();
        using var body = new MemoryStream();
        await context.Request.InputStream.CopyToAsync(body);
        await context.Response.OutputStream.WriteAsync(body.ToArray());
        context.Response.Close();
        byte[] echo = await (await response).Content.ReadAsByteArrayAsync();
        return (context.Request.RawUrl, context.Request.IsLocal, echo.SequenceEqual(data));
    }

    private static async Task<object?> ChatAsync(HttpListener listener, string place)
    {
        using var client = new ClientWebSocket { Options = { Proxy = null } };
        Task connected = client.ConnectAsync(new Uri($"ws://{place}"), default);
        using WebSocket server = (await (await listener.GetContextAsync()).AcceptWebSocketAsync(null)).WebSocket;
        await connected;

        byte[] buffer = new byte[3];
        await client.SendAsync(Pattern(3), WebSocketMessageType.Binary, endOfMessage: true, default);
        WebSocketReceiveResult message = await server.ReceiveAsync(buffer, default);
        Task closed = server.CloseAsync(WebSocketCloseStatus.NormalClosure, "bye", default);
        WebSocketReceiveResult last = await client.ReceiveAsync(new byte[1], default);
        await client.CloseOutputAsync(WebSocketCloseStatus.NormalClosure, "", default);
        await closed;
        return (message.MessageType, buffer, last.CloseStatusDescription, server.State);
    }
}
