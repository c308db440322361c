using System.Text;
using CosmosKernel.Abi;
using CosmosKernel.Devices;
using CosmosKernel.Network;
using CosmosKernel.Processes.Internet;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes.Services;

/// <summary>The system calls about the network as a whole: names and interfaces.</summary>
internal static unsafe class NetworkServices
{
    private const int LongestName = 1024;

    private static readonly TimeSpan SettlingRecheck = TimeSpan.FromMilliseconds(10);

    public static long LookUp(ref Request request)
    {
        HostLookup lookup = request.Call == ServiceCall.LookUpName
            ? HostLookup.OfName(Encoding.UTF8.GetString(Request.ReadAll(request.Buffer(0), LongestName, FileError.NameTooLong)))
            : HostLookup.OfAddress(new Ipv4Address((uint)request.Number(0, 0, uint.MaxValue)));
        return lookup.NeedsLease && MustSettle(ref request) ? ServiceRequest.MustWait : request.Files.Descriptors.Add(lookup);
    }

    public static long GetInterface(ref Request request)
    {
        long index = request.Number(0, InterfaceRecord.LoopbackIndex);
        if (index != InterfaceRecord.LoopbackIndex && MustSettle(ref request))
        {
            return ServiceRequest.MustWait;
        }

        if (MachineNetwork.Stack.Interfaces.FirstOrDefault(candidate => candidate.Index == index) is not { } found)
        {
            return 0;
        }

        InterfaceSettings settings = found.Settings;
        var record = new InterfaceRecord
        {
            HardwareAddress = found.HardwareAddress.Value,
            Address = settings.Address.Value,
            PrefixLength = settings.PrefixLength,
            Mtu = found.Mtu,
            IsUp = found.IsUp ? 1 : 0,
        };
        Encoding.UTF8.GetBytes(found.Name, new Span<byte>(record.Name, InterfaceRecord.NameCapacity - 1));
        request.Pointer<InterfaceRecord>(1).Write(record);
        return 1;
    }

    /// <summary>
    /// Just after the boot, the cards and their first leases may still be coming. A call that needs them then waits, also on a socket
    /// that does not block, since its caller would take a failure for final.
    /// </summary>
    public static bool MustSettle(ref Request request)
    {
        if (!MachineNetwork.IsSettling)
        {
            return false;
        }

        request.Waiter.RecheckAfter(SettlingRecheck);
        return true;
    }

    /// <summary>The result of a call that found no route.</summary>
    public static long WaitOrExplain(ref Request request, NetworkError error) => MustSettle(ref request)
        ? ServiceRequest.MustWait
        : request.Answer(new Refusal((FileError)error, Outage.Cause is { } cause ? $"Network is unreachable: {cause}" : null));
}
