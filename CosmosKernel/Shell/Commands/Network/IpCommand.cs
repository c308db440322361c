using CosmosKernel.Devices;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Network;

internal sealed class IpCommand() : NetworkCommand("ip", "Show or set addresses and routes")
{
    public override IReadOnlyList<string> Aliases => ["ifconfig", "ipconfig"];

    public override string Arguments => "[WORD...]";

    public override bool OptionsEndAtFirstArgument => true;

    public override string Details => """
        ip [CARD]                        Show the cards; also: ip addr, ip link
        ip route, ip neigh, ip dns       Show the routes, the neighbours, the name servers
        ip [CARD] 10.0.0.5/24 [via 10.0.0.1] [dns 10.0.0.1]
                                         Set an address; also: ip addr add ... dev CARD, and netmask MASK
        ip route add default via ADDRESS, ip route del default
        ip dns ADDRESS..., ip dns flush  Set the name servers; forget their answers
        ip dhcp [CARD]                   Go back to DHCP; ipconfig /renew starts over
        ip addr flush [CARD]             Have no address; also: ip CARD down, ipconfig /release
        A card has one address, so a new one replaces the old. Settings last until the machine is switched off.
        """;

    public override IEnumerable<string> Complete(IReadOnlyList<string> previous) => previous switch
    {
        [] => ["addr", "dhcp", "dns", "link", "neigh", "route", .. Stack.Interfaces.Select(card => card.Name)],
        ["addr"] => ["add", "del", "flush", "show"],
        ["route"] => ["add", "del", "show"],
        ["route", _] => ["default"],
        [.., "dev" or "dhcp" or "flush"] => Stack.Interfaces.Select(card => card.Name),
        _ => [],
    };

    /// <summary>Whoever sets an address at boot has no lease to wait for.</summary>
    protected override void WaitForBoot(CommandContext context)
    {
        AddressWait.ForCards(context.Cancellation);
        if (context.Arguments is [['r', ..] or "dns", ..] || !context.Arguments.Any(word => word.Contains('.')))
        {
            base.WaitForBoot(context);
        }
    }

    protected override int Execute(CommandContext context)
    {
        new IpRequest(Stack, new IpWords(Stack, context.Arguments), context).Run();
        return ExitStatus.Success;
    }
}
