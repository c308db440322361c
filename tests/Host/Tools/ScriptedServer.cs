using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.RegularExpressions;

namespace CosmosKernel.Tests.Host.Tools;

/// <summary>Gives each connection on 127.0.0.1 the next of its answers, and keeps the requests.</summary>
internal sealed class ScriptedServer : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);

    public ScriptedServer(params string[] answers)
    {
        _listener.Start();
        _ = ServeAsync(answers);
    }

    public string Url => $"http://{_listener.LocalEndpoint}";

    public ConcurrentQueue<string> Requests { get; } = [];

    public static string Answer(int status, string body = "", string header = "Server: scripted") =>
        $"HTTP/1.1 {status} Status\r\n{header}\r\nContent-Length: {body.Length}\r\n\r\n{body}";

    public void Dispose() => _listener.Dispose();

    private static bool IsWhole(string request) => request.Split("\r\n\r\n", 2) is [string head, string body]
        && body.Length == int.Parse("0" + Regex.Match(head, @"Content-Length: (\d+)").Groups[1].Value);

    private async Task ServeAsync(string[] answers)
    {
        byte[] buffer = new byte[1 << 12];
        foreach (string answer in answers)
        {
            using Socket client = await _listener.AcceptSocketAsync();
            string request = "";
            while (!IsWhole(request) && await client.ReceiveAsync(buffer) is > 0 and int count)
            {
                request += Encoding.Latin1.GetString(buffer, 0, count);
            }

            Requests.Enqueue(request);
            await client.SendAsync(Encoding.Latin1.GetBytes(answer));
        }
    }
}
