using System.Diagnostics;

namespace CosmosKernel.Tests.Host.Launch;

/// <summary>The machine's life: made, started anew, ended.</summary>
public sealed class VirtualBoxTests : VirtualBoxTestBase
{
    [Fact]
    public void It_creates_a_machine_and_boots_a_copy_of_the_ISO()
    {
        Launch("--cpus", "4", "--memory", "128", "--uefi");
        Assert.Matches("^Os-[0-9a-f]{6}$", Machine.Name);
        Assert.Equal("a disc", Machine.Kernel);
        Assert.Equal(Host.PathOf("disks/virtualbox/Os.iso"), Machine.Disc);
        Assert.Equal(Host.Disk + ".vmdk", Machine.Ports[0].Location);
        string[] expected =
        [
            "--cpus 4", "--memory 128", "--firmware efi", "--vram 16", "--ioapic on", "--rtc-use-utc on", "--nic1 nat", "--boot1 dvd",
            "--bios-logo-fade-in off", "--bios-logo-fade-out off", "--bios-logo-display-time 0", "--bios-boot-menu disabled",
        ];
        Assert.Subset(Machine.Settings.Select(setting => $"{setting.Key} {setting.Value}").ToHashSet(), expected.ToHashSet());
    }

    [Theory]
    [InlineData("resume")]
    [InlineData("pause")]
    public void A_machine_that_still_runs_stores_its_files_and_boots_the_new_kernel(string action)
    {
        Launch();
        StartByHand("unsaved");
        VirtualBox.Run("controlvm", Machine.Name, action);
        File.WriteAllText(Host.Iso, "edited");
        Launch();
        Assert.Equal("edited", Machine.Kernel);
        Assert.Equal(["unsaved"], Files);
    }

    [Fact]
    public void A_saved_machine_does_not_resume_the_old_kernel()
    {
        Launch();
        StartByHand();
        VirtualBox.Run("controlvm", Machine.Name, "savestate");
        File.WriteAllText(Host.Iso, "edited");
        Launch();
        Assert.Equal("edited", Machine.Kernel);
    }

    [Fact]
    public void The_launcher_stays_and_its_death_shuts_the_machine_down()
    {
        VirtualBox.StaysOn = true;
        VirtualBox.FileToWrite = "unsaved";
        using Process launcher = Host.Start("--vm", "virtualbox");

        // Only a launcher that stays looks at the machine twice after starting it.
        StandInHost.WaitUntil(() => Host.Calls.SkipWhile(call => !call.Contains("startvm")).Count() > 2 || launcher.HasExited);
        Assert.False(launcher.HasExited);

        launcher.Kill();
        StandInHost.WaitUntil(() => VirtualBox.Run("showvminfo", Machine.Name, "--machinereadable").Contains("poweroff"));
        Assert.Equal(["unsaved"], Files);
    }

    [Fact]
    public void Another_hypervisor_waits_for_the_disk()
    {
        Launch();
        StartByHand("unsaved");
        Host.Install("qemu-system-x86_64");
        Host.Succeed("--vm", "qemu", "--disk", "other.img");
        Assert.Equal("running", Machine.State);

        Host.Succeed("--vm", "qemu");
        Assert.Equal(["unsaved"], Files);
    }

    [Fact]
    public void A_machine_that_was_removed_from_the_list_is_registered_again()
    {
        LaunchAndWrite("kept");
        StandInMachine first = Machine;
        VirtualBox.Run("unregistervm", first.Name);
        Launch();
        Assert.Same(first, Assert.Single(VirtualBox.Machines));
        Assert.Equal(["kept"], Files);
    }

    [Fact]
    public void A_namesake_of_someone_else_is_left_alone()
    {
        Launch();
        VirtualBox.Run("unregistervm", Machine.Name);
        VirtualBox.Run("createvm", "--name", Machine.Name, "--basefolder", Host.PathOf("VirtualBox VMs"));
        Assert.Contains("did not create", Host.Refuse("--vm", "virtualbox"));

        Directory.Delete(Host.PathOf("disks"), recursive: true);
        Assert.Contains("did not create", Host.Refuse("--vm", "virtualbox"));
        Assert.Empty(Assert.Single(VirtualBox.Machines).Settings);
    }

    [Fact]
    public void A_failure_shows_what_VirtualBox_said()
    {
        Host.Install("VBoxManage", "echo 'no kernel driver' >&2; exit 1");
        Assert.EndsWith("failed: no kernel driver", Host.Refuse("--vm", "virtualbox"));
    }
}
