using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Httpd;

/// <summary>One client's requests, in turn. Each wait for the client has a time limit.</summary>
internal sealed class Connection(Socket socket, Site site, TextWriter log, Func<bool> isCrowded) : IDisposable
{
    private const int MaxHeadLength = 16 << 10;
    private const int BlockLength = 64 << 10;

    private static readonly TimeSpan HeadLimit = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan BlockLimit = TimeSpan.FromSeconds(60);
    private static readonly TimeSpan GoodbyeLimit = TimeSpan.FromSeconds(2);

    private readonly byte[] _received = new byte[MaxHeadLength];
    private int _receivedLength;

    public async Task RunAsync()
    {
        for (bool isLast = false; !isLast;)
        {
            string? head = await ReadHeadAsync();
            Request? request = head is null ? null : Request.Parse(head);
            HttpStatusCode refusal = head is null ? HttpStatusCode.RequestHeaderFieldsTooLarge : HttpStatusCode.BadRequest;
            Response response = request is null ? Response.Plain(refusal) : site.Answer(request);
            await using (response.Body)
            {
                isLast = request is not { AllowsAnother: true } || isCrowded();
                log.WriteLine($"{((IPEndPoint)socket.RemoteEndPoint!).Address} {(int)response.Status} {request?.Method} {request?.Target}");
                await SendAsync(response, isLast, request?.Method == "HEAD" ? 0 : response.Length);
            }
        }

        // Closing with bytes unread would reset the connection, and the client might lose the answer.
        socket.Shutdown(SocketShutdown.Send);
        using var limit = new CancellationTokenSource(GoodbyeLimit);
        while (await socket.ReceiveAsync(_received, limit.Token) > 0)
        {
        }
    }

    public void Dispose() => socket.Dispose();

    /// <summary>The length up to and with the first empty line, or 0.</summary>
    private static int HeadLength(ReadOnlySpan<byte> bytes)
    {
        for (int index = 0; index < bytes.Length; index++)
        {
            if (bytes[..(index + 1)] is [.., (byte)'\n', (byte)'\n'] or [.., (byte)'\n', (byte)'\r', (byte)'\n'])
            {
                return index + 1;
            }
        }

        return 0;
    }

    /// <summary>Returns null for a head that is too long.</summary>
    private async Task<string?> ReadHeadAsync()
    {
        using var limit = new CancellationTokenSource(HeadLimit);
        int length;
        while ((length = HeadLength(_received.AsSpan(0, _receivedLength))) == 0)
        {
            if (_receivedLength == MaxHeadLength)
            {
                return null;
            }

            int count = await socket.ReceiveAsync(_received.AsMemory(_receivedLength), limit.Token);
            _receivedLength += count > 0 ? count : throw new EndOfStreamException();
        }

        string head = Encoding.UTF8.GetString(_received, 0, length);
        _received.AsSpan(length.._receivedLength).CopyTo(_received);
        _receivedLength -= length;
        return head;
    }

    private async Task SendAsync(Response response, bool isLast, long left)
    {
        byte[] head = Encoding.UTF8.GetBytes(response.Head(isLast));
        byte[] block = new byte[head.Length + Math.Min(left, BlockLength)];
        head.CopyTo(block, 0);
        using var limit = new CancellationTokenSource();
        for (int start = head.Length; start > 0 || left > 0; start = 0)
        {
            int count = (int)Math.Min(left, block.Length - start);
            response.Body.ReadExactly(block, start, count);
            left -= count;
            limit.CancelAfter(BlockLimit);
            await socket.SendAsync(block.AsMemory(0, start + count), limit.Token);
        }
    }
}
