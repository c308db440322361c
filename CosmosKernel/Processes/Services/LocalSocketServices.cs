using CosmosKernel.Abi;
using CosmosKernel.Network;
using CosmosKernel.Platform.Files;
using CosmosKernel.Processes.Sockets;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes.Services;

/// <summary>The system calls for Unix-domain sockets, of which there is one kind: the stream.</summary>
internal static class LocalSocketServices
{
    public static long Create(ref Request request) => (request[1], request[2]) switch
    {
        (not SocketNumbers.StreamType, _) =>
            request.Answer(new Refusal(FileError.SocketTypeNotSupported, "Of Unix-domain sockets, only streams are supported")),
        (_, not 0) => FileError.ProtocolNotSupported.ToResult(),
        _ => request.Files.Descriptors.Add(new LocalSocket()),
    };

    public static long Use(ref Request request, LocalSocket socket) => request.Call switch
    {
        ServiceCall.Bind => request.Answer(socket.TryBind(request.Files, ReadAddress(request.Buffer(1)))),
        ServiceCall.Listen => request.Answer(socket.TryListen(request[1])),
        ServiceCall.Accept => Accept(ref request, socket),
        ServiceCall.Connect => Connect(ref request, socket),
        ServiceCall.Shutdown => ShutDown(socket, SocketServices.ReadDirections(ref request)),
        ServiceCall.Disconnect => ShutDown(socket, SocketDirections.Both),
        ServiceCall.GetAddress => GetAddress(ref request, socket),
        ServiceCall.Receive => Receive(ref request, socket),
        ServiceCall.ReceiveMessage or ServiceCall.SendMessage => Transfer(ref request, socket),
        _ => FileError.NotSupported.ToResult(),
    };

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
        long result = SocketServices.Peeks(ref request) ? socket.Peek(request.Buffer(1)) : socket.Read(request.Buffer(1));
        return result == Results.WouldBlock ? request.WaitOrRefuse(socket, Readiness.Readable) : result;
    }

    /// <summary>Moves part after part until one is short. A peek ends at the first, since it would see the same bytes again.</summary>
    private static long Transfer(ref Request request, LocalSocket socket)
    {
        bool sends = request.Call == ServiceCall.SendMessage;
        if (sends && request[3] != 0)
        {
            return FileError.NotSupported.ToResult();
        }

        bool peeks = !sends && SocketServices.Peeks(ref request);
        var parts = new MessageParts(request, stackalloc PartRecord[MessageParts.CountIn(request)]);
        if (!sends)
        {
            request.Pointer<MessageRecord>(4).Write(default(MessageRecord));
        }

        long done = 0;
        long result = 0;
        for (int index = 0; index < parts.Count && !(peeks && done > 0); index++)
        {
            CallerBuffer part = parts[index];
            result = sends ? socket.Write(part) : peeks ? socket.Peek(part) : socket.Read(part);
            done += Math.Max(result, 0);
            if (result < part.Length)
            {
                break;
            }
        }

        if (done > 0)
        {
            return done;
        }

        return result == Results.WouldBlock ? request.WaitOrRefuse(socket, sends ? Readiness.Writable : Readiness.Readable) : result;
    }

    private static long ShutDown(LocalSocket socket, SocketDirections directions)
    {
        socket.ShutDown(directions.HasFlag(SocketDirections.Receive), directions.HasFlag(SocketDirections.Send));
        return 0;
    }

    private static byte[] ReadAddress(CallerBuffer buffer)
    {
        byte[] address = Request.ReadAll(buffer, SocketNumbers.LocalAddressSize, FileError.InvalidArgument);
        return address is [SocketNumbers.LocalFamily, 0, _, ..]
            ? address
            : throw new FileSystemException(FileError.InvalidArgument, "That is not the address of a Unix-domain socket");
    }

    private static long GetAddress(ref Request request, LocalSocket socket)
    {
        byte[]? address = SocketServices.ReadWhose(ref request) == SocketNumbers.OwnAddress ? socket.Address : socket.PeerAddress;
        return address is null ? FileError.NotConnected.ToResult() : SocketServices.WriteAddress(ref request, address);
    }
}
