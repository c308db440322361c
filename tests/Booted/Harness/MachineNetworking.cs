using System.Net;
using System.Net.Sockets;

namespace CosmosKernel.Tests.Booted.Harness;

/// <summary>What a test does with a machine that has a <see cref="MachineSpec.Network"/>.</summary>
internal static class MachineNetworking
{
    /// <summary>Where a TCP port of the guest is found: on 127.0.0.1, or for a tap device inside its namespace.</summary>
    public static IPEndPoint Reach(this Machine machine, int guestPort) => machine.Spec.Network.Reach(machine.Qemu, guestPort);

    /// <summary>Connects to a port on which the guest already listens. No blocking call on the socket waits for ever.</summary>
    public static Socket Connect(this Machine machine, int guestPort) => machine.Spec.Network.Connect(machine.Reach(guestPort));

    public static Socket Connect(this TestNetwork network, IPEndPoint place)
    {
        Socket socket = network.CreateSocket();
        try
        {
            socket.NoDelay = true;
            socket.SendTimeout = socket.ReceiveTimeout = (int)Patience.Limit.TotalMilliseconds;
            socket.Connect(place);
            return socket;
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    /// <summary>A client for which every host name is the guest.</summary>
    public static HttpClient CreateHttpClient(this Machine machine, SocketsHttpHandler handler = null)
    {
        handler ??= new SocketsHttpHandler();
        handler.UseProxy = false;
        handler.ConnectCallback = (context, _) => new(new NetworkStream(machine.Connect(context.DnsEndPoint.Port), ownsSocket: true));
        return new HttpClient(handler) { Timeout = Patience.Limit };
    }

    /// <summary>Plugs the cable in, or pulls it.</summary>
    public static void SetLink(this Machine machine, bool isUp) => machine.Qemu.SetLink(isUp);
}
