using CosmosKernel.Abi;
using CosmosKernel.Platform.Files;
using CosmosKernel.Processes.Sockets;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes.Services;

/// <summary>The system calls for sockets. There is one kind: the local stream socket.</summary>
internal static class SocketServices
{
    private const int ShutReceiving = 0;
    private const int ShutSending = 1;
    private const int ShutBoth = 2;

    public static long Create(ref Request request) => (request[0], request[1], request[2]) switch
    {
        (not SocketNumbers.LocalFamily, _, _) =>
            request.Answer(new Refusal(FileError.FamilyNotSupported, "There is no network: only Unix-domain sockets are supported")),
        (_, not SocketNumbers.StreamType, _) =>
            request.Answer(new Refusal(FileError.SocketTypeNotSupported, "Only stream sockets are supported")),
        (_, _, not 0) => FileError.ProtocolNotSupported.ToResult(),
        _ => request.Files.Descriptors.Add(new LocalSocket()),
    };

    /// <summary>The calls whose first argument is a socket.</summary>
    public static long Use(ref Request request)
    {
        using FileLease lease = request.LeaseAsBefore(0);
        if (lease.File is not LocalSocket socket)
        {
            return FileError.NotASocket.ToResult();
        }

        return request.Call switch
        {
            ServiceCall.Bind => request.Answer(socket.TryBind(request.Files, ReadAddress(request.Buffer(1)))),
            ServiceCall.Listen => request.Answer(socket.TryListen(request[1])),
            ServiceCall.Accept => Accept(ref request, socket),
            ServiceCall.Connect => Connect(ref request, socket),
            ServiceCall.Shutdown => ShutDown(socket, request.Number(1, ShutReceiving, ShutBoth)),
            ServiceCall.GetAddress => WriteAddress(request.Number(1, 0, 1) == 0 ? socket.Address : socket.PeerAddress, request.Buffer(2)),
            _ => Receive(ref request, socket),
        };
    }

    private static long Accept(ref Request request, LocalSocket listener)
    {
        FileError error = listener.TryAccept(out LocalSocket? accepted);
        if (accepted is not null)
        {
            return request.Files.Descriptors.Add(accepted);
        }

        return error == FileError.WouldBlock ? request.WaitOrRefuse(listener, Readiness.Readable) : error.ToResult();
    }

    private static long Connect(ref Request request, LocalSocket socket)
    {
        Refusal refusal = LocalNames.TryFind(request.Files, ReadAddress(request.Buffer(1)), out LocalSocket? listener);
        if (listener is null)
        {
            return request.Answer(refusal);
        }

        FileError error = socket.TryConnect(listener, request.Files.Account);
        return error == FileError.WouldBlock ? request.WaitOrRefuse(socket, Readiness.Writable, watched: listener) : error.ToResult();
    }

    private static long Receive(ref Request request, LocalSocket socket)
    {
        if ((request[3] & ~SocketNumbers.Peek) != 0)
        {
            return FileError.NotSupported.ToResult();
        }

        long result = request[3] == SocketNumbers.Peek ? socket.Peek(request.Buffer(1)) : socket.Read(request.Buffer(1));
        return result == Results.WouldBlock ? request.WaitOrRefuse(socket, Readiness.Readable) : result;
    }

    private static long ShutDown(LocalSocket socket, long how)
    {
        socket.ShutDown(receiving: how != ShutSending, sending: how != ShutReceiving);
        return 0;
    }

    private static byte[] ReadAddress(CallerBuffer buffer)
    {
        byte[] address = Request.ReadAll(buffer, SocketNumbers.LocalAddressSize, FileError.InvalidArgument);
        return address is [SocketNumbers.LocalFamily, 0, _, ..]
            ? address
            : throw new FileSystemException(FileError.InvalidArgument, "That is not the address of a Unix-domain socket");
    }

    private static long WriteAddress(byte[]? address, CallerBuffer target)
    {
        if (address is null)
        {
            return FileError.NotConnected.ToResult();
        }

        target.Write(address.AsSpan(0, Math.Min(address.Length, target.Length)));
        return address.Length;
    }
}
