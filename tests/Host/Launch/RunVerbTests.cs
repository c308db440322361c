using System.Text.Json.Nodes;
using CosmosKernel.Builder.Tools;

namespace CosmosKernel.Tests.Host.Launch;

public sealed class RunVerbTests : IDisposable
{
    private const string Qemu = "qemu-system-x86_64";

    private readonly StandInHost _host = new();

    public void Dispose() => _host.Dispose();

    [Fact]
    public void Options_reach_QEMU()
    {
        _host.Install(Qemu);
        _host.Succeed("--cpus", "4", "--memory", "8G", "--headless", "--disk", "a.img", "--disk", "b.img", "--disk", "c.img");

        string call = Assert.Single(_host.Calls);
        Assert.Contains("|-smp|4|-m|8192|", call);
        Assert.Contains("|-display|none|", call);
        Assert.Contains($"file={_host.PathOf("c.img").Replace(",", ",,")},format=raw,if=ide,index=3|", call);
        Assert.Contains($"file={_host.PathOf("disks/qemu/Os.iso").Replace(",", ",,")},", call);
        Assert.False(File.Exists(_host.Disk));
    }

    [Theory]
    [InlineData(true, "gtk", true)]
    [InlineData(true, "curses", false)]
    [InlineData(false, "gtk", false)]
    public void A_window_needs_a_display_and_a_QEMU_that_can_use_it(bool hasDisplay, string backEnd, bool opensWindow)
    {
        _host.HasDisplay = hasDisplay;
        _host.Install(Qemu, $"echo {backEnd}");
        _host.Succeed();
        Assert.Equal(opensWindow, !_host.Calls[^1].Contains("|-display|none"));
    }

    [Fact]
    public void The_data_disk_is_formatted_once_and_then_left_alone()
    {
        _host.Install(Qemu);
        _host.Succeed();
        ToolResult check = Tool.Run("fsck.fat", ["-nv", _host.Disk]);
        Assert.True(check.Succeeded, check.Output);
        Assert.Contains("32 bit entries", check.Output);

        File.WriteAllText(_host.Disk, "the user's");
        _host.Succeed();
        Assert.Equal("the user's", File.ReadAllText(_host.Disk));
    }

    [Fact]
    public void Without_a_choice_it_takes_what_is_installed()
    {
        Assert.StartsWith("qemu-system-x86_64 was not found. To get it: sudo apt-get install", _host.Refuse());
        _host.Install("vmrun");
        _host.Succeed();
        Assert.Contains("vmrun|-T|ws|start|", string.Concat(_host.Calls));
    }

    [Theory]
    [InlineData(Qemu, "Program Files/qemu")]
    [InlineData("vmrun", "Program Files (x86)/VMware/VMware Workstation")]
    [InlineData("vmrun", "Program Files/VMware/VMware Player")]
    [InlineData("VBoxManage", "Program Files/Oracle/VirtualBox")]
    [InlineData("VBoxManage", "Custom")]
    [InlineData("bochs", "Program Files/Bochs-2.8")]
    public void It_looks_where_Windows_installers_put_things(string program, string folder)
    {
        _host.Install(program, folder: folder);
        _host.Run();
        Assert.StartsWith($"{program}|", _host.Calls[0]);
    }

    [Fact]
    public void Each_launch_profile_chooses_its_hypervisor_unless_an_option_does()
    {
        var programs = new Dictionary<string, string>
        {
            ["VMware"] = "vmrun",
            ["VirtualBox"] = "VBoxManage",
            ["QEMU"] = Qemu,
            ["Bochs"] = "bochs",
        };
        JsonNode profiles = JsonNode.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "launchSettings.json")))["profiles"];
        foreach ((string profile, string program) in programs)
        {
            _host.Variables["COSMOS_VM"] = (string)profiles[profile]["environmentVariables"]["COSMOS_VM"];
            Assert.StartsWith($"{program} was not found", _host.Refuse());
        }

        Assert.StartsWith("vmrun was not found", _host.Refuse("--vm", "vmware"));

        _host.Variables["COSMOS_DEBUG"] = (string)profiles["Wait for a debugger"]["environmentVariables"]["COSMOS_DEBUG"];
        Assert.StartsWith("--debug needs", _host.Refuse());
    }

    [Theory]
    [InlineData("--cpus 0", "--cpus takes a number from 1")]
    [InlineData("--debug --debug-port 70000", "not 70000")]
    [InlineData("--memory lots", "not 'lots'")]
    [InlineData("--memory 9999999G", "not '9999999G'")]
    [InlineData("--disk a.qcow2", "qemu-img convert")]
    [InlineData("--disk bin", "is a folder")]
    [InlineData("--disk a.img --disk ./a.img", "different files")]
    [InlineData("--vm virtualbox", "VBoxManage was not found. To get it: ")]
    [InlineData("--vm bochs --uefi", "Bochs has no UEFI")]
    [InlineData("--vm bochs --debug", "QEMU and VMware only")]
    [InlineData("--vm bochs --accel kvm", "QEMU only")]
    [InlineData("--forward 80", "such as 8080:80, not '80'")]
    [InlineData("--forward 0:80", "not '0:80'")]
    [InlineData("--forward 8080:65536", "not '8080:65536'")]
    [InlineData("--forward 0.0.0.0:8080:80", "not '0.0.0.0:8080:80'")]
    [InlineData("--forward 8080:80 --forward 8080:81", "port 8080 of this computer twice")]
    [InlineData("--network none --forward 8080:80", "needs a network")]
    [InlineData("--vm bochs --network nat", "gives Bochs no network")]
    [InlineData("--vm vmware --forward 8080:80", "VMware cannot forward")]
    [InlineData("--vm vmware --network isolated", "VMware has no isolated network")]
    [InlineData("--vm virtualbox --network isolated --forward 8080:80", "only with --network nat")]
    [InlineData("--uefi --memory 127", "at least 128 MB")]
    public void A_mistake_gets_one_line_and_starts_nothing(string arguments, string message)
    {
        _host.Install(Qemu);
        _host.Install("bochs");
        File.WriteAllText(_host.PathOf("Os.elf"), "");
        Assert.Contains(message, _host.Refuse(arguments.Split(' ')));
        Assert.Empty(_host.Calls);
    }
}
