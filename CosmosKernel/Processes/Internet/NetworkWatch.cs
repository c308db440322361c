using CosmosKernel.Abi;
using CosmosKernel.Devices;
using CosmosKernel.Network;
using CosmosKernel.Platform.Files;
using CosmosKernel.Platform.Waiting;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes.Internet;

/// <summary>Is readable while the cards' addresses or links differ from those at its last read.</summary>
internal sealed class NetworkWatch : OpenFile
{
    private static readonly Watchers All = Subscribe();

    private readonly Lock _lock = new();
    private State _seen = State.Now;

    public override Watchers Watchers => All;

    public override Readiness Readiness => ChangesUpTo(State.Now) == NetworkChanges.None ? Readiness.None : Readiness.Readable;

    /// <summary>A read of no bytes only waits.</summary>
    public override long Read(CallerBuffer target)
    {
        lock (_lock)
        {
            State now = State.Now;
            NetworkChanges changes = ChangesUpTo(now);
            if (changes == NetworkChanges.None)
            {
                return Results.WouldBlock;
            }

            if (target.Length == 0)
            {
                return 0;
            }

            target.Write(changes);
            _seen = now;
            return sizeof(NetworkChanges);
        }
    }

    public override long Write(CallerBuffer source) => FileError.InvalidArgument.ToResult();

    private static Watchers Subscribe()
    {
        var watchers = new Watchers();
        MachineNetwork.Stack.Changed += watchers.Notify;
        return watchers;
    }

    private NetworkChanges ChangesUpTo(State now) =>
        (now.Addresses.SequenceEqual(_seen.Addresses) ? NetworkChanges.None : NetworkChanges.Addresses)
        | (now.CardsWithLinks.SequenceEqual(_seen.CardsWithLinks) ? NetworkChanges.None : NetworkChanges.Links);

    private sealed record State(Ipv4Address[] Addresses, Interface[] CardsWithLinks)
    {
        public static State Now => new(
            [.. MachineNetwork.Stack.Interfaces.Select(card => card.Address).Where(address => !address.IsAny)],
            [.. MachineNetwork.Stack.Interfaces.Where(card => card.IsUp)]);
    }
}
