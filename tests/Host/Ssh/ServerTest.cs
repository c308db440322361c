using System.Collections.Concurrent;
using CosmosKernel.Sshd;
using CosmosKernel.Sshd.Shells;

namespace CosmosKernel.Tests.Host.Ssh;

/// <summary>sshd on loopback, before the real shell, with OpenSSH as its client.</summary>
[Collection(HostKernel.Collection)]
public abstract class ServerTest : IDisposable
{
    private readonly ConcurrentQueue<string> _log = new();

    protected ServerTest()
    {
        Directory.CreateDirectory(KeyFolder);
        File.WriteAllText(KeyFile, Ssh.PublicKey);
        Restart();
    }

    internal HostKernel Machine { get; } = new();

    internal OpenSsh Ssh { get; } = new();

    internal Server Server { get; private set; }

    protected string KeyFolder => Ssh.PathOf("server");

    protected string KeyFile => Path.Combine(KeyFolder, "authorized_keys");

    protected string Log => string.Join('\n', _log);

    public void Dispose()
    {
        Server.Dispose();
        Machine.WaitUntilIdle();
        Machine.Dispose();
        Ssh.Dispose();
        GC.SuppressFinalize(this);
        Assert.DoesNotContain("Exception", Log);
    }

    protected string Remote(string name) => Path.Combine(Machine.Home, name);

    protected void Restart(params string[] options)
    {
        Server?.Dispose();
        Settings settings = Settings.Parse(["-a", "127.0.0.1", "-p", "0", "-d", KeyFolder, .. options]) with { Home = Machine.Home };
        Server = new Server(settings, new Kernel(Machine.Call), _log.Enqueue);
        Ssh.AimAt(Server.Port);
        new Thread(Server.Run) { IsBackground = true }.Start();
    }

    protected void WaitForLog(string text) => Assert.True(SpinWait.SpinUntil(() => Log.Contains(text), OpenSsh.Patience), Log);
}
