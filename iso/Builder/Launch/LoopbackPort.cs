using System.Net;
using System.Net.Sockets;

namespace CosmosKernel.Builder.Launch;

/// <summary>A port on this computer to which an emulator connects once. After that nobody can.</summary>
internal sealed class LoopbackPort : IDisposable
{
    private static readonly TimeSpan LookInterval = TimeSpan.FromMilliseconds(5);

    public LoopbackPort()
    {
        Listener.Start();
        Number = ((IPEndPoint)Listener.LocalEndpoint).Port;
    }

    public TcpListener Listener { get; } = new(IPAddress.Loopback, 0);

    public int Number { get; }

    /// <summary>Returns null if the emulator exits without having connected.</summary>
    public async Task<NetworkStream?> Accept(Task emulatorExit)
    {
        while (!Listener.Pending())
        {
            if (emulatorExit.IsCompleted && !Listener.Pending())
            {
                return null;
            }

            await Task.Delay(LookInterval);
        }

        Socket socket = Listener.AcceptSocket();
        Listener.Stop();
        socket.NoDelay = true;
        return new NetworkStream(socket, ownsSocket: true);
    }

    public void Dispose() => Listener.Dispose();
}
