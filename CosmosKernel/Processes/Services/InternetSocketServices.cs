using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CosmosKernel.Abi;
using CosmosKernel.Network;
using CosmosKernel.Platform.Files;
using CosmosKernel.Processes.Internet;
using CosmosKernel.Processes.Sockets;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes.Services;

/// <summary>The system calls for TCP, UDP and raw ICMP sockets.</summary>
internal static class InternetSocketServices
{
    private const long Unreachable = -(long)NetworkError.NetworkUnreachable;

    public static long Create(ref Request request)
    {
        Protocol? protocol = (request[1], request[2]) switch
        {
            (SocketNumbers.StreamType, 0 or SocketNumbers.TcpProtocol) => Protocol.Tcp,
            (SocketNumbers.DatagramType, 0 or SocketNumbers.UdpProtocol) => Protocol.Udp,
            (SocketNumbers.RawType, SocketNumbers.IcmpProtocol) => Protocol.Icmp,
            _ => null,
        };
        if (protocol is null)
        {
            bool isKnownType = request[1] is SocketNumbers.StreamType or SocketNumbers.DatagramType or SocketNumbers.RawType;
            FileError error = isKnownType ? FileError.ProtocolNotSupported : FileError.SocketTypeNotSupported;
            return request.Answer(new Refusal(error, "Only TCP streams, UDP datagrams and raw ICMP are supported"));
        }

        return InternetSocket.TryCreate(request.Process, protocol.Value) is { } socket
            ? request.Files.Descriptors.Add(socket)
            : request.Answer(new Refusal(FileError.NoBuffers, "The machine has as many sockets as its memory allows"));
    }

    public static long Use(ref Request request, InternetSocket socket) => request.Call switch
    {
        ServiceCall.Receive => Receive(ref request, socket),
        ServiceCall.SendMessage => SendMessage(ref request, socket),
        ServiceCall.ReceiveMessage => ReceiveMessage(ref request, socket),
        ServiceCall.Bind => Bind(ref request, socket),
        ServiceCall.Listen => ToResult(socket.Inner.Listen((int)Math.Min((ulong)request[1], int.MaxValue))),
        ServiceCall.Accept => Accept(ref request, socket),
        ServiceCall.Connect => Connect(ref request, socket),
        ServiceCall.Shutdown => ToResult(socket.Inner.Shutdown(SocketServices.ReadDirections(ref request))),
        ServiceCall.Disconnect => ToResult(socket.Disconnect()),
        ServiceCall.GetAddress => GetAddress(ref request, socket),
        _ => ChangeGroup(ref request, socket),
    };

    private static long Receive(ref Request request, InternetSocket socket)
    {
        long result = socket.Receive(request.Buffer(1), SocketServices.Peeks(ref request));
        return result == Results.WouldBlock ? request.WaitOrRefuse(socket, Readiness.Readable) : result;
    }

    [SkipLocalsInit]
    private static long ReceiveMessage(ref Request request, InternetSocket socket)
    {
        var parts = new MessageParts(request, stackalloc PartRecord[MessageParts.CountIn(request)]);
        long result = socket.Inner.Receive(ref parts, SocketServices.Peeks(ref request), out Received details);
        if (result < 0)
        {
            return result == Results.WouldBlock ? request.WaitOrRefuse(socket, Readiness.Readable) : result;
        }

        MessageRecord record = socket.Inner.Protocol == Protocol.Tcp ? default : new MessageRecord
        {
            Sender = ToAddress(details.Sender),
            Destination = details.Destination.Value,
            InterfaceIndex = details.InterfaceIndex,
            FullLength = details.FullLength,
        };
        request.Pointer<MessageRecord>(4).Write(record);
        return result;
    }

    [SkipLocalsInit]
    private static long SendMessage(ref Request request, InternetSocket socket)
    {
        var parts = new MessageParts(request, stackalloc PartRecord[MessageParts.CountIn(request)]);
        long result = request[3] == 0
            ? socket.Inner.Send(ref parts)
            : socket.Inner.SendTo(ref parts, ReadEndpoint(request.Pointer<InternetAddress>(3)));
        return result switch
        {
            Results.WouldBlock => request.WaitOrRefuse(socket, Readiness.Writable),
            Unreachable => NetworkServices.WaitOrExplain(ref request, NetworkError.NetworkUnreachable),
            _ => result,
        };
    }

    private static long Bind(ref Request request, InternetSocket socket)
    {
        NetworkError error = socket.Inner.Bind(ReadEndpoint(request.Buffer(1)));
        return error == NetworkError.AddressNotAvailable && NetworkServices.MustSettle(ref request)
            ? ServiceRequest.MustWait
            : ToResult(error);
    }

    private static long Accept(ref Request request, InternetSocket listener)
    {
        NetworkError error = listener.TryAccept(request.Process, out InternetSocket? accepted);
        if (accepted is not null)
        {
            return request.Files.Descriptors.Add(accepted);
        }

        return error == NetworkError.WouldBlock ? request.WaitOrRefuse(listener, Readiness.Readable) : ToResult(error);
    }

    /// <summary>A call that blocks asks again after each change, until the stack has the outcome.</summary>
    private static long Connect(ref Request request, InternetSocket socket)
    {
        CallerBuffer address = request.Buffer(1);
        if (address.Length >= sizeof(ushort) && address.Read<ushort>() == 0)
        {
            return ToResult(socket.Disconnect());
        }

        // Another thread may have given up the attempt that this call waited for.
        int disconnections = socket.Disconnections;
        if (request.BegunWaiter is { File: not null } waiter && waiter.Progress != disconnections)
        {
            return ToResult(NetworkError.ConnectionAborted);
        }

        NetworkError error = socket.Inner.Connect(ReadEndpoint(address));
        if (error is NetworkError.InProgress or NetworkError.AlreadyInProgress)
        {
            if (request.WaitOrRefuse(socket, Readiness.Writable) == Results.WouldBlock)
            {
                return ToResult(error);
            }

            request.Waiter.Progress = disconnections;
            return ServiceRequest.MustWait;
        }

        return error == NetworkError.NetworkUnreachable ? NetworkServices.WaitOrExplain(ref request, error) : ToResult(error);
    }

    private static long GetAddress(ref Request request, InternetSocket socket)
    {
        Endpoint? endpoint = SocketServices.ReadWhose(ref request) switch
        {
            SocketNumbers.OwnAddress => socket.Inner.LocalEndpoint,
            SocketNumbers.PeerAddress => socket.Inner.RemoteEndpoint,
            _ => socket.AcceptedFrom,
        };
        return endpoint is null
            ? FileError.NotConnected.ToResult()
            : SocketServices.WriteAddress(ref request, MemoryMarshal.AsBytes([ToAddress(endpoint.Value)]));
    }

    private static long ChangeGroup(ref Request request, InternetSocket socket)
    {
        var group = new Ipv4Address((uint)request.Number(1, 0, uint.MaxValue));
        int index = (int)request.Number(2, 0, int.MaxValue);
        NetworkError error = request.Number(3, 0, 1) == 1 ? socket.Inner.JoinGroup(group, index) : socket.Inner.LeaveGroup(group, index);
        return error == NetworkError.NoDevice ? NetworkServices.WaitOrExplain(ref request, error) : ToResult(error);
    }

    private static Endpoint ReadEndpoint(CallerBuffer buffer)
    {
        if (buffer.Length < InternetAddress.Size)
        {
            throw new FileSystemException(FileError.InvalidArgument, "The address is too short for IPv4");
        }

        InternetAddress address = buffer.Read<InternetAddress>();
        return address.Family == SocketNumbers.InternetFamily
            ? new Endpoint(new Ipv4Address(address.Host), address.Port)
            : throw new FileSystemException(FileError.FamilyNotSupported, "That is not an IPv4 address, and IPv6 is not supported");
    }

    private static InternetAddress ToAddress(Endpoint endpoint) => new(endpoint.Address.Value, endpoint.Port);

    private static long ToResult(NetworkError error) => -(long)error;
}
