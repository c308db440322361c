using CosmosKernel.Abi;
using CosmosKernel.Network;
using CosmosKernel.Platform.Files;
using CosmosKernel.Processes.Internet;
using CosmosKernel.Processes.Sockets;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes.Services;

/// <summary>Hands the system calls for sockets to their family, and reads the arguments that all families share.</summary>
internal static class SocketServices
{
    private const int ShutReceiving = 0;
    private const int ShutSending = 1;
    private const int ShutBoth = 2;

    public static long Create(ref Request request) => request[0] switch
    {
        SocketNumbers.LocalFamily => LocalSocketServices.Create(ref request),
        SocketNumbers.InternetFamily => InternetSocketServices.Create(ref request),
        SocketNumbers.Internet6Family => request.Answer(new Refusal(FileError.FamilyNotSupported, "IPv6 is not supported: use IPv4")),
        _ => request.Answer(new Refusal(FileError.FamilyNotSupported, "Only IPv4 and Unix-domain sockets are supported")),
    };

    /// <summary>The calls whose first argument is a socket.</summary>
    public static long Use(ref Request request)
    {
        using FileLease lease = request.LeaseAsBefore(0);
        return lease.File switch
        {
            InternetSocket socket => InternetSocketServices.Use(ref request, socket),
            LocalSocket socket => LocalSocketServices.Use(ref request, socket),
            _ => FileError.NotASocket.ToResult(),
        };
    }

    public static SocketDirections ReadDirections(ref Request request) => request.Number(1, ShutReceiving, ShutBoth) switch
    {
        ShutReceiving => SocketDirections.Receive,
        ShutSending => SocketDirections.Send,
        _ => SocketDirections.Both,
    };

    public static long ReadWhose(ref Request request) => request.Number(1, SocketNumbers.OwnAddress, SocketNumbers.AcceptedAddress);

    public static bool Peeks(ref Request request) => (request[3] & ~SocketNumbers.Peek) == 0
        ? request[3] == SocketNumbers.Peek
        : throw new FileSystemException(FileError.NotSupported, "Of the flags of receiving, only Peek is supported");

    /// <summary>Writes as much as fits, and returns the whole length.</summary>
    public static long WriteAddress(ref Request request, scoped ReadOnlySpan<byte> address)
    {
        CallerBuffer target = request.Buffer(2);
        target.Write(address[..Math.Min(address.Length, target.Length)]);
        return address.Length;
    }
}
