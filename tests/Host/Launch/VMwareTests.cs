using System.Diagnostics;
using System.IO.Pipes;
using System.Text.RegularExpressions;
using CosmosKernel.Builder.Launch;
using CosmosKernel.Builder.Tools;

namespace CosmosKernel.Tests.Host.Launch;

public sealed class VMwareTests : IDisposable
{
    private readonly StandInHost _host = new();

    public VMwareTests() => _host.Install("vmrun");

    /// <summary>The calls that do more than ask.</summary>
    private string[] Changes => [.. _host.Calls.Where(call => !call.EndsWith("|list", StringComparison.Ordinal))];

    private string Vmx => _host.PathOf("disks/vmware/Os.vmx");

    public void Dispose() => _host.Dispose();

    [Fact]
    public void It_creates_a_machine_and_starts_it()
    {
        _host.Succeed("--vm", "vmware", "--cpus", "4", "--memory", "129", "--uefi");
        Assert.Equal([$"vmrun|-T|ws|start|{Vmx}|gui"], Changes);
        Assert.Equal("a disc", File.ReadAllText(_host.PathOf("disks/vmware/Os.iso")));
        Assert.Equal(
            ["other-64", "4", "132", "efi", "Os.iso", "../disk0.img.vmdk"],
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

    [Theory]
    [InlineData("rm running", "soft start")]
    [InlineData("exit 255", "soft hard start")]
    public void A_machine_that_still_runs_is_asked_to_stop_before_it_is_made_to(string softStop, string steps)
    {
        InstallWithList($"[[ $5 != soft ]] || {softStop}; [[ $5 != hard ]] || rm running");
        File.WriteAllText(_host.PathOf("running"), "");
        _host.Succeed("--vm", "vmware");
        Assert.Equal(steps.Split(' '), Changes.Select(call => call.Contains("|stop|") ? call.Split('|')[^1] : call.Split('|')[3]));
    }

    [Fact]
    public void A_suspended_machine_boots_anew_and_keeps_its_snapshots()
    {
        _host.Succeed("--vm", "vmware");
        string[] kept = ["Os-Snapshot1.vmem", "Os-Snapshot1.vmsn"];
        Array.ForEach([.. kept, "Os-1a2b.vmss", "Os-1a2b.vmem"], name => File.WriteAllText(_host.PathOf($"disks/vmware/{name}"), ""));
        File.AppendAllLines(Vmx, ["checkpoint.vmState = \"Os-1a2b.vmss\""]);

        _host.Succeed("--vm", "vmware");
        Assert.Equal("", Setting("checkpoint.vmState"));
        Assert.Equal(kept, Directory.GetFiles(Path.GetDirectoryName(Vmx), "Os-*").Select(Path.GetFileName).Order());
        Assert.StartsWith(".encoding", File.ReadAllText(Vmx));
    }

    [Fact]
    public void The_changes_since_a_snapshot_stay_attached_until_their_disk_is_gone()
    {
        const string Changed = "disk0.img-000002.vmdk";
        _host.Succeed("--vm", "vmware");

        // The image of changes will name this id without its zeros.
        string descriptor = _host.Disk + ".vmdk";
        File.WriteAllText(descriptor, Regex.Replace(File.ReadAllText(descriptor), "(?m)^CID=.*", "CID=00abcdef"));
        AddChangesImage("disk0.img-000001.vmdk", parent: descriptor);
        AddChangesImage(Changed, parent: "disk0.img-000001.vmdk");
        File.WriteAllText(Vmx, File.ReadAllText(Vmx).Replace("../disk0.img.vmdk", Changed));

        _host.Succeed("--vm", "vmware");
        _host.Install("qemu-system-x86_64");
        Assert.Contains("Delete the snapshots", _host.Refuse("--vm", "qemu"));
        Assert.Contains("Delete the snapshots", _host.Refuse("--vm", "vmware", "--disk", "other.img"));
        Assert.Equal(Changed, Setting("sata0:0.fileName"));

        File.Delete(_host.Disk);
        _host.Succeed("--vm", "vmware");
        Assert.Equal("../disk0.img.vmdk", Setting("sata0:0.fileName"));
    }

    [Fact]
    public void The_debug_stub_is_open_only_when_asked_for()
    {
        string[] keys = ["debugStub.listen.guest64", "monitor.debugOnStartGuest64", "debugStub.port.guest64"];
        string port;
        using (var free = new LoopbackPort())
        {
            port = $"{free.Number}";
        }

        File.WriteAllText(_host.PathOf("Os.elf"), "");
        _host.Succeed("--debug", "--debug-port", port);
        Assert.Equal(["TRUE", "TRUE", port], keys.Select(Setting));
        Assert.Contains($"MIDebuggerServerAddress=\"127.0.0.1:{port}\"", File.ReadAllText(_host.PathOf("Os.debug.xml")));

        _host.Succeed();
        Assert.Equal(["FALSE", "FALSE", port], keys.Select(Setting));
    }

    [Fact]
    public void A_player_on_its_own_is_addressed_as_one()
    {
        _host.Install("vmplayer");
        _host.Succeed("--vm", "vmware");
        Assert.StartsWith("vmrun|-T|player|start|", Assert.Single(Changes));
    }

    [Fact(Timeout = 120_000)]
    public async Task COM1_is_this_terminal_and_piped_input_waits_for_the_kernel()
    {
        CancellationToken cancel = TestContext.Current.CancellationToken;
        InstallWithList("[[ $3 != start ]] || touch running");
        using Process launcher = _host.Start("--vm", "vmware", "--headless");
        await launcher.StandardInput.WriteLineAsync("typed");
        StandInHost.WaitUntil(() => File.Exists(_host.PathOf("running")));
        using (var port = new NamedPipeServerStream(Setting("serial0.fileName")))
        {
            await port.WaitForConnectionAsync(cancel);
            Task<string> input = new StreamReader(port).ReadLineAsync(cancel).AsTask();
            port.Write("firmware\n"u8);
            Assert.Equal("firmware", await launcher.StandardOutput.ReadLineAsync(cancel));
            Assert.False(input.IsCompleted);

            port.Write("\x11"u8);
            Assert.Equal("typed", await input);
            port.Write("answered"u8);
        }

        File.Delete(_host.PathOf("running"));
        Assert.Equal("answered", await launcher.StandardOutput.ReadToEndAsync(cancel));
        Assert.Equal("firmware\nanswered", File.ReadAllText(_host.PathOf("disks/vmware/com1.log")));
        Assert.EndsWith("|nogui", Assert.Single(Changes));
    }

    /// <summary>A vmrun that lists the machine, in a code page without é, while the file 'running' exists.</summary>
    private void InstallWithList(string script) =>
        _host.Install("vmrun", $"[[ $3 != list || ! -f running ]] || echo '{Vmx.Replace('é', '?')}'\n{script}");

    /// <summary>QEMU's tool writes the sparse format in which VMware keeps the changes since a snapshot.</summary>
    private void AddChangesImage(string name, string parent)
    {
        ToolResult made = Tool.Run("qemu-img", ["create", "-f", "vmdk", "-F", "vmdk", "-b", parent, _host.PathOf($"disks/vmware/{name}")]);
        Assert.True(made.Succeeded, made.Output);
    }

    private string Setting(string key) =>
        File.ReadLines(Vmx).Single(line => line.StartsWith(key + " = ", StringComparison.Ordinal)).Split('"')[1];
}
