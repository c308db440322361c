using CosmosKernel.Builder.Tools;

namespace CosmosKernel.Tests.Host.Launch;

/// <summary>The media registry and snapshots.</summary>
public sealed class VirtualBoxDiskTests : VirtualBoxTestBase
{
    [Fact]
    public void Files_written_after_a_snapshot_stay()
    {
        LaunchAndWrite("first");
        TakeSnapshot();
        LaunchAndWrite("second");
        TakeSnapshot();
        LaunchAndWrite("third");
        Launch();
        Assert.Equal(["first", "second", "third"], Files);
    }

    [Fact]
    public void Disks_change_their_ports()
    {
        Launch("--disk", "a.img", "--disk", "b.img");
        Launch("--disk", "b.img");
        Assert.Equal(Host.PathOf("b.img.vmdk"), Assert.Single(Machine.Ports.Values).Location);
    }

    [Fact]
    public void A_frozen_disk_stays_with_its_machine()
    {
        Launch();
        TakeSnapshot();
        LaunchAndWrite("newer");
        Host.Install("qemu-system-x86_64");
        Assert.Contains("Delete the snapshots", Host.Refuse("--vm", "virtualbox", "--disk", "other.img"));
        Assert.Contains("Delete the snapshots", Host.Refuse("--vm", "qemu"));
        Assert.Equal(["newer"], Files);

        Shell("mkdir copy && cp -r disks copy");
        Assert.Contains("Delete the snapshots", Host.Refuse("--vm", "virtualbox", "--project-directory", "copy"));
    }

    [Theory]
    [InlineData("rm disks/disk0.img*", false, false)]
    [InlineData("rm disks/disk0.img", true, false)]
    [InlineData("rm -r disks", true, false)]
    [InlineData("rm -r disks", false, true)]
    public void A_deleted_disk_makes_way_for_an_empty_one(string command, bool hasSnapshot, bool serviceRestarts)
    {
        LaunchAndWrite("old");
        if (hasSnapshot)
        {
            TakeSnapshot();
        }

        Shell(command);
        if (serviceRestarts)
        {
            VirtualBox.RestartService();
        }

        LaunchAndWrite("new");
        Assert.Equal(["new"], Files);
        Assert.Null(Machine.Ports[0].Parent);
        Assert.Single(VirtualBox.Machines);
    }

    [Theory]
    [InlineData("cp -r")]
    [InlineData("mv")]
    public void A_copied_or_moved_project_keeps_its_files(string command)
    {
        LaunchAndWrite("old");
        Shell($"mkdir there && {command} disks there");
        LaunchAndWrite("new", "--project-directory", "there");
        Assert.Equal(["old", "new"], Files);
        Assert.Equal(Host.PathOf("there/disks/disk0.img.vmdk"), Machine.Ports[0].Location);
    }

    private void Shell(string command) => Assert.True(Tool.Run("sh", ["-c", $"cd \"$0\" && {command}", Host.PathOf("")]).Succeeded);
}
