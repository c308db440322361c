using CosmosKernel.Abi;
using CosmosKernel.Storage.Files;
using static CosmosKernel.Tests.Host.Processes.TestProcess;

namespace CosmosKernel.Tests.Host.Processes;

public class LocalSocketTests
{
    private const int Sending = 1;

    private static readonly byte[] Name = Address("/tmp/socket");

    private readonly TestProcess _process = new();

    [Fact]
    public async Task A_connection_carries_bytes_both_ways_and_closes_by_halves()
    {
        long listener = Listen(backlog: 1);
        Task<long> accepting = Begin(() => _process.Call(ServiceCall.Accept, listener));
        long client = Create();
        Assert.Equal(0, _process.OnBytes(ServiceCall.Connect, client, Name));
        long server = await accepting;

        _process.Write(client, "ask");
        _process.Call(ServiceCall.Shutdown, client, Sending);
        Assert.Equal(3, _process.OnBytes(ServiceCall.Receive, server, new byte[9], SocketNumbers.Peek));
        Assert.Equal(("ask", ""), (_process.Read(server), _process.Read(server)));
        _process.Write(server, "answer");
        Assert.Equal("answer", _process.Read(client));
        _process.Call(ServiceCall.Close, client);
        Assert.Equal(Failure(FileError.BrokenPipe), _process.Write(server, "more"));
        Assert.True(_process.Poll(server, Readiness.None).HasFlag(Readiness.HungUp));
    }

    [Fact]
    public void A_name_is_taken_until_its_file_is_removed()
    {
        Assert.Equal(Failure(FileError.NotFound), _process.OnBytes(ServiceCall.Connect, Create(), Name));
        _process.Call(ServiceCall.Close, Listen(backlog: 1));
        Assert.Equal(Failure(FileError.ConnectionRefused), _process.OnBytes(ServiceCall.Connect, Create(), Name));
        long next = Create();
        Assert.Equal(Failure(FileError.AddressInUse), _process.OnBytes(ServiceCall.Bind, next, Name));
        _process.OnPath(ServiceCall.RemoveFile, "/tmp/socket");
        Assert.Equal(0, _process.OnBytes(ServiceCall.Bind, next, Name));
    }

    [Fact]
    public async Task A_client_waits_while_the_backlog_is_full()
    {
        long listener = Listen(backlog: 0);
        Assert.Equal(0, _process.OnBytes(ServiceCall.Connect, Create(), Name));
        long late = Create();
        Task<long> connecting = Begin(() => _process.OnBytes(ServiceCall.Connect, late, Name));
        Assert.False(connecting.IsCompleted);
        _process.Call(ServiceCall.Accept, listener);
        Assert.Equal(0, await connecting);

        _process.Set(late, DescriptorOption.ReceiveTimeout, 5);
        Assert.Equal("WouldBlock", _process.Read(late));
        _process.Call(ServiceCall.Close, listener);
        Assert.Equal("", _process.Read(late));
    }

    [Fact]
    public void Other_families_are_refused() =>
        Assert.Equal(
            Failure(FileError.FamilyNotSupported),
            _process.Call(ServiceCall.CreateSocket, SocketNumbers.Internet6Family, SocketNumbers.StreamType));

    private long Create() => _process.Call(ServiceCall.CreateSocket, SocketNumbers.LocalFamily, SocketNumbers.StreamType);

    private long Listen(int backlog)
    {
        long listener = Create();
        Assert.Equal((0, 0), (_process.OnBytes(ServiceCall.Bind, listener, Name), _process.Call(ServiceCall.Listen, listener, backlog)));
        return listener;
    }
}
