using System.Buffers.Binary;
using System.Net;
using System.Net.Sockets;

namespace CosmosKernel.Tests.Tls;

/// <summary>Stands before one of the tests' servers, and turns a bit in the record that holds its page.</summary>
internal sealed class RecordChanger : IDisposable
{
    private const int HeaderSize = 5;

    /// <summary>No record of the handshake is this long.</summary>
    private const int LeastPageSize = 2000;

    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);

    public RecordChanger(int serverPort)
    {
        _listener.Start();
        _ = AcceptAsync(serverPort);
    }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    public void Dispose() => _listener.Dispose();

    private static async Task RelayAsync(Socket client, int serverPort)
    {
        using var near = new NetworkStream(client, ownsSocket: true);
        using var server = new TcpClient();
        await server.ConnectAsync(IPAddress.Loopback, serverPort);
        NetworkStream far = server.GetStream();
        Task upwards = near.CopyToAsync(far);
        byte[] header = new byte[HeaderSize];
        byte[] body = [];
        while (body.Length < LeastPageSize)
        {
            await far.ReadExactlyAsync(header);
            body = new byte[BinaryPrimitives.ReadUInt16BigEndian(header.AsSpan(^2))];
            await far.ReadExactlyAsync(body);
            if (body.Length >= LeastPageSize)
            {
                body[body.Length / 2] ^= 1;
            }

            await near.WriteAsync((byte[])[.. header, .. body]);
        }

        await upwards;
    }

    private async Task AcceptAsync(int serverPort)
    {
        // Disposing of the listener ends this with an exception, as a closed connection does a relay.
        while (true)
        {
            _ = RelayAsync(await _listener.AcceptSocketAsync(), serverPort);
        }
    }
}
