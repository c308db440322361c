using System.Diagnostics;
using System.IO.Pipes;

namespace CosmosKernel.Tests.Host.Launch;

public sealed class VMwareTests : IDisposable
{
    private readonly StandInHost _host = new();

    public VMwareTests() => _host.Install("vmrun");

    private string Vmx => _host.PathOf("disks/vmware/Os.vmx");

    public void Dispose() => _host.Dispose();

    [Fact]
    public void It_creates_a_machine_and_starts_it()
    {
        _host.Succeed("--vm", "vmware", "--cpus", "4", "--memory", "129", "--uefi");
        Assert.Equal(["vmrun|-T|ws|list", $"vmrun|-T|ws|start|{Vmx}|gui"], _host.Calls);
        Assert.Equal(
            ["other-64", "4", "132", "efi", "../../Os.iso", "../disk0.img.vmdk"],
            ((string[])["guestOS", "numvcpus", "memsize", "firmware", "ide1:0.fileName", "sata0:0.fileName"]).Select(Setting));
    }

    [Fact]
    public void An_update_keeps_what_VMware_added()
    {
        _host.Succeed("--vm", "vmware", "--uefi", "--disk", "a.img", "--disk", "b.img");
        File.AppendAllLines(Vmx, ["uuid.bios = \"56 4d\""]);
        _host.Succeed("--vm", "vmware");
        Assert.Equal(["56 4d", "bios", "FALSE"], ((string[])["uuid.bios", "firmware", "sata0:1.present"]).Select(Setting));
    }

    [Fact]
    public void A_machine_of_someone_else_is_left_alone()
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Vmx));
        File.WriteAllText(Vmx, "memsize = \"4\"");
        Assert.Contains("left alone", _host.Refuse("--vm", "vmware"));
        Assert.Equal("memsize = \"4\"", File.ReadAllText(Vmx));
    }

    [Fact]
    public void A_running_machine_is_left_alone()
    {
        _host.Install("vmrun", $"echo 'Total running VMs: 1'; echo '{Vmx.Replace('é', '?')}'");
        Assert.Contains("already running", _host.Refuse("--vm", "vmware"));
        Assert.False(File.Exists(Vmx));
    }

    [Fact]
    public void A_player_on_its_own_is_addressed_as_one()
    {
        _host.Install("vmplayer");
        _host.Succeed("--vm", "vmware");
        Assert.StartsWith("vmrun|-T|player|start|", _host.Calls[^1]);
    }

    [Fact(Timeout = 120_000)]
    public async Task Without_a_window_COM1_is_this_terminal()
    {
        CancellationToken cancel = TestContext.Current.CancellationToken;
        using Process launcher = _host.Start("--vm", "vmware", "--headless");
        Assert.StartsWith("Booting", await launcher.StandardError.ReadLineAsync(cancel));
        using (var port = new NamedPipeServerStream(Setting("serial0.fileName")))
        {
            await port.WaitForConnectionAsync(cancel);
            await launcher.StandardInput.WriteLineAsync("typed");
            Assert.Equal("typed", await new StreamReader(port).ReadLineAsync(cancel));
            port.Write("answered"u8);
        }

        Assert.Equal("answered", await launcher.StandardOutput.ReadToEndAsync(cancel));
        Assert.EndsWith("|nogui", _host.Calls[^1]);
    }

    private string Setting(string key) => File.ReadLines(Vmx).Single(line => line.StartsWith(key + " = ", StringComparison.Ordinal)).Split('"')[1];
}
