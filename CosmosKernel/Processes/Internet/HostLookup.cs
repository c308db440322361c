using System.Text;
using System.Text.Unicode;
using CosmosKernel.Abi;
using CosmosKernel.Devices;
using CosmosKernel.Network;
using CosmosKernel.Platform.Files;
using CosmosKernel.Platform.Waiting;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes.Internet;

/// <summary>One question to the resolver, whose answer is read as a <see cref="HostRecord"/>. Closing it withdraws the question.</summary>
internal sealed unsafe class HostLookup : OpenFile
{
    private static readonly string OwnName = Encoding.ASCII.GetString(Product.HostName);

    // Null for the machine itself, which no server is asked about.
    private readonly Lookup? _lookup;

    private HostLookup(Func<Action, Lookup>? begin) => _lookup = begin?.Invoke(Watchers.Notify);

    public override Watchers Watchers { get; } = new();

    public override Readiness Readiness => _lookup is { IsDone: false } ? Readiness.None : Readiness.Readable;

    /// <summary>Whether a lease could change its answer. It is then done, and holds nothing.</summary>
    public bool NeedsLease => _lookup is null or { IsDone: true, Error: LookupError.NoServer };

    private static Ipv4Address[] OwnAddresses =>
        [.. MachineNetwork.Stack.Interfaces.Where(card => !card.IsLoopback).Select(card => card.Address).Where(address => !address.IsAny)];

    public static HostLookup OfName(string name) => name.Equals(OwnName, StringComparison.OrdinalIgnoreCase)
        ? new(begin: null)
        : new(onDone => MachineNetwork.Stack.Resolver.Begin(name, onDone));

    public static HostLookup OfAddress(Ipv4Address address) => OwnAddresses.Contains(address)
        ? new(begin: null)
        : new(onDone => MachineNetwork.Stack.Resolver.BeginReverse(address, onDone));

    public override long Read(CallerBuffer target)
    {
        if (target.Length < sizeof(HostRecord))
        {
            return FileError.InvalidArgument.ToResult();
        }

        if (_lookup is { IsDone: false })
        {
            return Results.WouldBlock;
        }

        target.Write(_lookup switch
        {
            null => Record(LookupOutcome.Found, OwnName, OwnAddresses is [_, ..] own ? own : [Ipv4Address.Loopback]),
            { Error: LookupError.None } => Record(LookupOutcome.Found, _lookup.CanonicalName, _lookup.Addresses),
            { Error: LookupError.NoSuchName or LookupError.BadName } => Record(LookupOutcome.NoSuchHost, "Name or service not known", []),
            { Error: LookupError.NoData } => Record(LookupOutcome.NoSuchHost, "The name has no IPv4 address", []),
            _ => Record(LookupOutcome.NoAnswer, $"The name cannot be looked up: {CauseOf(_lookup.Error)}", []),
        });
        return sizeof(HostRecord);
    }

    public override long Write(CallerBuffer source) => FileError.InvalidArgument.ToResult();

    protected override void Close() => _lookup?.Cancel();

    private static string CauseOf(LookupError error) => error switch
    {
        LookupError.NoServer => Outage.Cause ?? "no DNS server is set",
        LookupError.Unreachable => Outage.Cause ?? "the DNS server cannot be reached",
        LookupError.ServerFailed => "the DNS server has failed",
        LookupError.Busy => "too many lookups are under way",
        _ => "no DNS server has answered",
    };

    private static HostRecord Record(LookupOutcome outcome, string text, IReadOnlyList<Ipv4Address> addresses)
    {
        var record = new HostRecord { Outcome = outcome, AddressCount = Math.Min(addresses.Count, HostRecord.MostAddresses) };
        for (int index = 0; index < record.AddressCount; index++)
        {
            record.Addresses[index] = addresses[index].Value;
        }

        Utf8.FromUtf16(text, new Span<byte>(record.Text, HostRecord.TextCapacity - 1), out _, out _);
        return record;
    }
}
