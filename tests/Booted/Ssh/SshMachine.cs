using System.Text.RegularExpressions;
using CosmosKernel.Tests.Host.Ssh;

namespace CosmosKernel.Tests.Booted.Ssh;

/// <summary>The shipped system with a data disk, on which sshd runs as a job and admits the client's key.</summary>
public sealed class SshMachine : IDisposable
{
    private readonly ScratchDisk _disk = new();

    public SshMachine()
    {
        Machine = Machine.Boot(new() { Disks = [_disk.Path], Network = IsolatedNetwork.Plain });
        Machine.Run("mkdir /disk0/.ssh");
        Admit(Ssh.PublicKey);
        Fingerprint = Start(22);
        Aim();
    }

    public string Fingerprint { get; }

    internal Machine Machine { get; }

    internal OpenSsh Ssh { get; } = new();

    public void Admit(string keys) => Machine.Run($"echo '{keys.Trim()}' > /disk0/.ssh/authorized_keys");

    /// <summary>Starts a server, and returns the fingerprint that it prints.</summary>
    public string Start(int port, string options = "")
    {
        Machine.Run($"sshd -p {port} {options} > /tmp/{port} &");
        Match shown = Match.Empty;
        Machine.Wait("sshd", () => (shown = Regex.Match(Machine.Run($"cat /tmp/{port}"), @"SHA256:\S{43}")).Success);
        return shown.Value;
    }

    public void Aim(int port = 22, string key = "id") => Ssh.AimAt(Machine.Reach(port).Port, key);

    public void Dispose()
    {
        Machine.Dispose();
        Ssh.Dispose();
        _disk.Dispose();
    }
}
