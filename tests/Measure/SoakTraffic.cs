using CosmosKernel.Tests.Booted.Network;

namespace CosmosKernel.Measure;

/// <summary>A round's network load: transfers and short connections to a server in ring 3, which is killed in the end.</summary>
internal sealed class SoakTraffic : IDisposable
{
    private const int Megabytes = 2;
    private const int BriefConnections = 20;
    private const int OpenAtTheKill = 20;

    private readonly CancellationTokenSource _ending = new();
    private readonly Machine _machine;
    private readonly CardPeer _peer;
    private readonly string _job;
    private readonly Task _load;

    public SoakTraffic(Machine machine)
    {
        _machine = machine;
        _peer = CardPeer.Start(machine, inRing3: true);
        _job = machine.Run("echo $!");
        _load = Task.Factory.StartNew(Load, TaskCreationOptions.LongRunning);
    }

    /// <summary>Fails if a byte was wrong, or the server's death leaves a connection open or a socket behind.</summary>
    public void Finish()
    {
        _ending.Cancel();
        _load.Wait();
        _peer.KeepOpenUntilServerEnds(OpenAtTheKill, () => _machine.Run($"kill {_job}"));
        CardPeer.WaitForSockets(_machine, 0);
    }

    public void Dispose()
    {
        _ending.Cancel();
        _ending.Dispose();
    }

    private void Load()
    {
        do
        {
            _peer.Upload(Megabytes);
            _peer.Download(Megabytes);
            _peer.ConnectBriefly(BriefConnections, atOnce: 1);
        }
        while (!_ending.IsCancellationRequested);
    }
}
