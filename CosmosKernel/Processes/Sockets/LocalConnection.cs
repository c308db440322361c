using CosmosKernel.Abi;
using CosmosKernel.Platform.Waiting;
using CosmosKernel.Processes.Streams;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes.Sockets;

/// <summary>One end of two pipes that run opposite ways.</summary>
internal sealed record LocalConnection(PipeBuffer Incoming, PipeBuffer Outgoing, byte[] PeerAddress)
{
    /// <summary>Whatever would return at once counts as ready, also the end of the data and a broken pipe.</summary>
    public Readiness Readiness
    {
        get
        {
            Readiness incoming = Incoming.ForReader;
            Readiness outgoing = Outgoing.ForWriter;
            bool isOver = incoming.HasFlag(Readiness.HungUp) && outgoing.HasFlag(Readiness.Failed);
            return (incoming == Readiness.None ? Readiness.None : Readiness.Readable)
                | (outgoing & Readiness.Writable)
                | (isOver ? Readiness.HungUp : Readiness.None);
        }
    }

    public static (PipeBuffer ToServer, PipeBuffer ToClient) CreatePipes(MemoryAccount account, Watchers client, Watchers server)
    {
        var toServer = new PipeBuffer(account, readers: server, writers: client);
        try
        {
            return (toServer, new PipeBuffer(account, readers: client, writers: server));
        }
        catch
        {
            toServer.CloseReading();
            toServer.CloseWriting();
            throw;
        }
    }

    public void ShutDown(bool receiving, bool sending)
    {
        if (receiving)
        {
            Incoming.CloseReading();
        }

        if (sending)
        {
            Outgoing.CloseWriting();
        }
    }
}
