using CosmosKernel.Network;
using CosmosKernel.Shell.Display;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Network;

internal sealed class LookUpCommand() : NetworkCommand("nslookup", "Look up a name or an address")
{
    private const ushort DnsPort = 53;

    public override string Arguments => "NAME [SERVER]";

    public override string Details =>
        "SERVER may have a port, as in 10.0.2.2:5353. Without it, the cache and the servers that 'ip' shows answer.";

    protected override int Execute(CommandContext context)
    {
        string name = context.Arguments[0];
        Hosts.RefuseIpv6(name);
        Endpoint? server = context.Arguments is [_, string text] ? Hosts.FindServer(Stack, text, DnsPort, context.Cancellation) : null;
        bool isReverse = Ipv4Address.TryParse(name, out Ipv4Address given);
        Lookup Begin(Action onDone) =>
            isReverse ? Stack.Resolver.BeginReverse(given, onDone, server) : Stack.Resolver.Begin(name, onDone, server);

        Lookup lookup = Hosts.LookUp(Stack, name, Begin, context.Cancellation);
        if (!lookup.Server.Address.IsAny)
        {
            context.Out.WriteLine($"Server:  {lookup.Server}");
        }

        context.Out.WriteLine($"Name:    {Printable.Escape(lookup.CanonicalName)}");
        foreach (Ipv4Address address in isReverse ? [given] : lookup.Addresses)
        {
            context.Out.WriteLine($"Address: {address}");
        }

        return ExitStatus.Success;
    }
}
