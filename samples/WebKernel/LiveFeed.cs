using System.Net.WebSockets;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Hosting;

namespace WebKernel;

/// <summary>Sends the machine's state over a WebSocket, twice a second.</summary>
internal static class LiveFeed
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(500);

    public static async Task RunAsync(HttpContext context, IHostApplicationLifetime lifetime)
    {
        if (!context.WebSockets.IsWebSocketRequest)
        {
            context.Response.StatusCode = StatusCodes.Status400BadRequest;
            return;
        }

        CancellationToken stopping = lifetime.ApplicationStopping;
        using WebSocket socket = await context.WebSockets.AcceptWebSocketAsync();
        try
        {
            // The page says nothing but goodbye.
            Task goodbye = socket.ReceiveAsync(new byte[1], stopping);
            while (!goodbye.IsCompleted)
            {
                byte[] state = JsonSerializer.SerializeToUtf8Bytes(MachineState.Take(), JsonTypes.Default.MachineState);
                await socket.SendAsync(state, WebSocketMessageType.Text, endOfMessage: true, stopping);
                await Task.WhenAny(goodbye, Task.Delay(Interval));
            }

            await socket.CloseOutputAsync(WebSocketCloseStatus.NormalClosure, null, stopping);
        }
        catch (Exception error) when (error is WebSocketException or OperationCanceledException)
        {
            // The page has gone without a word, or the kernel is stopping.
        }
    }
}
