using System.Net;
using System.Net.Sockets;

namespace CosmosKernel.Tests.Host.Ssh;

/// <summary>A bad line for one connection, between two ports on loopback.</summary>
internal sealed class Relay : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly TcpClient _server = new(AddressFamily.InterNetwork);
    private TcpClient _client;

    public Relay(int serverPort)
    {
        _listener.Start();
        _ = Run(serverPort);
    }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    /// <summary>Given each piece that the client sends, returns what the server gets.</summary>
    public Func<byte[], byte[]> Change { get; set; } = bytes => bytes;

    public void Dispose()
    {
        _listener.Dispose();
        _server.Dispose();
        _client?.Dispose();
    }

    private async Task Run(int serverPort)
    {
        _client = await _listener.AcceptTcpClientAsync();
        await _server.ConnectAsync(IPAddress.Loopback, serverPort);
        await Task.WhenAny(_server.GetStream().CopyToAsync(_client.GetStream()), Forward());
        Dispose();
    }

    private async Task Forward()
    {
        byte[] buffer = new byte[65536];
        while (await _client.GetStream().ReadAsync(buffer) is > 0 and int count)
        {
            await _server.GetStream().WriteAsync(Change(buffer[..count]));
        }
    }
}
