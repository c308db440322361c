using System.Text;
using CosmosKernel.Builder.Launch;
using CosmosKernel.Builder.Tools;

namespace CosmosKernel.Tests.Host.Launch;

/// <summary>What <c>--ssh</c> does before the boot. mtools and fsck.fat judge the disk.</summary>
public sealed class SshOptionTests : IDisposable
{
    private const string Key = "ssh-ed25519 AAAAC3NzaC1lZDI1NTE5AAAAIAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA me@here";

    private readonly StandInHost _host = new();

    public SshOptionTests()
    {
        _host.Install("qemu-system-x86_64");
        _host.Variables["HOME"] = _host.PathOf("home");
        Directory.CreateDirectory(_host.PathOf("home/.ssh"));
        File.WriteAllText(_host.PathOf("home/.ssh/id_ed25519.pub"), Key + "\r\n", Encoding.Unicode);
    }

    public void Dispose() => _host.Dispose();

    [Fact]
    public void A_port_is_forwarded_and_the_key_is_added_once()
    {
        _host.Succeed("--headless", "--ssh");
        _host.Succeed("--headless", "--ssh");
        Assert.All(_host.Calls, call => Assert.Matches(@",hostfwd=tcp:127\.0\.0\.1:2[23]\d\d-:22\|", call));
        Assert.Equal(Key + "\n", ReadKeys(Encoding.UTF8));
    }

    [Fact]
    public void The_keys_that_are_there_stay_in_their_encoding()
    {
        const string Old = $"# {Key}\r\nssh-rsa AAAAB3 other";
        DataDisk.EnsureExists(_host.Disk);
        File.WriteAllText(_host.PathOf("keys"), Old, Encoding.Unicode);
        Tool.Run("mmd", ["-i", _host.Disk, "::.ssh"]);
        Tool.Run("mcopy", ["-i", _host.Disk, _host.PathOf("keys"), "::.ssh/authorized_keys"]);
        _host.Succeed("--headless", "--ssh-key", _host.PathOf("home/.ssh/id_ed25519"));
        Assert.Equal($"\uFEFF{Old}\r\n{Key}\r\n", ReadKeys(Encoding.Unicode));
    }

    [Fact]
    public void What_cannot_work_is_refused_before_the_boot()
    {
        File.WriteAllBytes(_host.PathOf("blank.img"), new byte[1 << 20]);
        Assert.StartsWith("--ssh needs a formatted data disk", _host.Refuse("--ssh", "--disk", "blank.img"));
        Assert.StartsWith("--ssh needs a network", _host.Refuse("--ssh", "--network", "none"));
        Assert.Contains("VMware cannot forward", _host.Refuse("--ssh", "--vm", "vmware"));
        File.Delete(_host.PathOf("home/.ssh/id_ed25519.pub"));
        Assert.Contains("'ssh-keygen -t ed25519' makes one", _host.Refuse("--ssh"));
        Assert.Empty(_host.Calls);
    }

    private string ReadKeys(Encoding encoding)
    {
        Tool.Run("fsck.fat", ["-n", _host.Disk]);
        Tool.Run("mcopy", ["-n", "-i", _host.Disk, "::.ssh/authorized_keys", _host.PathOf("keys")]);
        return encoding.GetString(File.ReadAllBytes(_host.PathOf("keys")));
    }
}
