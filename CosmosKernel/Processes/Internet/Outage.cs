using CosmosKernel.Devices;
using CosmosKernel.Network;

namespace CosmosKernel.Processes.Internet;

/// <summary>Says why the machine reaches no other.</summary>
internal static class Outage
{
    /// <summary>Null if a card has a link, an address and a gateway.</summary>
    public static string? Cause
    {
        get
        {
            Interface? best = MachineNetwork.Stack.Interfaces.Where(card => !card.IsLoopback).MaxBy(StepsTaken);
            return best switch
            {
                null => "the machine has no network card",
                { IsUp: false } => $"{best.Name} has no link",
                { Address.IsAny: true, Source: AddressSource.Dhcp } => $"no DHCP server has answered on {best.Name}",
                { Address.IsAny: true } => $"{best.Name} has no address",
                { Settings.Gateway.IsAny: true } => $"{best.Name} has no gateway",
                _ => null,
            };
        }
    }

    private static (bool, bool, bool) StepsTaken(Interface card) => (card.IsUp, !card.Address.IsAny, !card.Settings.Gateway.IsAny);
}
