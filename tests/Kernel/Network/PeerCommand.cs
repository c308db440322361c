using CosmosKernel.Devices;
using CosmosKernel.Network;
using CosmosKernel.Shell;
using CosmosKernel.Tests.Network;

namespace CosmosKernel.Tests.Kernel.Network;

internal sealed class PeerCommand() : Command("peer", "Start the peer of the cards' tests in the kernel, or count the stack's holdings")
{
    public override string Arguments => "serve|count";

    public override int Run(CommandContext context)
    {
        if (context.Arguments[0] == "serve")
        {
            _ = Peer.Serve().ContinueWith(failed => Console.WriteLine($"peer: {failed.Exception}"), TaskScheduler.Default);
            return 0;
        }

        NetworkStack stack = MachineNetwork.Stack;
        Console.WriteLine($"{stack.SocketCount} sockets, {stack.BufferBytes} bytes in buffers");
        return 0;
    }
}
