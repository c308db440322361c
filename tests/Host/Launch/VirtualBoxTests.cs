namespace CosmosKernel.Tests.Host.Launch;

public sealed class VirtualBoxTests : IDisposable
{
    /// <summary>Keeps in one file what <c>showvminfo</c> would list.</summary>
    private const string StandIn = """
        case $1 in
          showvminfo) cat info ;;
          createvm) mkdir -p "$7/$3"; echo '<Machine uuid="{c0ffee}"/>' >"$7/$3/$3.vbox"; printf 'UUID="c0ffee"\nCfgFile="C:/??/Os.vbox"\nVMState="poweroff"\n' >info ;;
          registervm) mv unregistered info ;;
          storagectl) echo "storagecontrollername$(grep -c ^storagecontrollername info)=\"$4\"" >>info ;;
          storageattach) echo "\"$4-$6-$8\"=\"${12:-none}\"" >>info ;;
        esac
        """;

    private readonly StandInHost _host = new();

    public VirtualBoxTests() => _host.Install("VBoxManage", StandIn);

    private string Info => _host.PathOf("info");

    private IEnumerable<string> Verbs => _host.Calls.Select(call => call.Split('|')[1]);

    public void Dispose() => _host.Dispose();

    [Fact]
    public void It_creates_a_machine_and_starts_it()
    {
        _host.Succeed("--vm", "virtualbox", "--cpus", "4", "--memory", "64", "--uefi");
        string name = _host.Calls[0].Split('|')[2], folder = _host.PathOf("disks/virtualbox");
        Assert.Matches("^Os-[0-9a-f]{6}$", name);
        Assert.Equal(
        [
            $"createvm|--name|{name}|--ostype|Other_64|--basefolder|{folder}|--register",
            $"modifyvm|{name}|--cpus|4|--memory|64|--firmware|efi|--vram|16|--ioapic|on|--rtc-use-utc|on|--boot1|dvd|--boot2|disk|--nic1|none"
                + $"|--uart1|0x3F8|4|--uart-mode1|file|{folder}/com1.log",
            $"storagectl|{name}|--name|IDE|--add|ide",
            $"storagectl|{name}|--name|SATA|--add|sata|--portcount|3",
            $"storageattach|{name}|--storagectl|IDE|--port|1|--device|0|--type|dvddrive|--medium|{_host.Iso}",
            $"storageattach|{name}|--storagectl|SATA|--port|0|--device|0|--type|hdd|--medium|{_host.Disk}.vmdk",
            $"startvm|{name}|--type|gui",
        ], _host.Calls.Where(call => !call.Contains("showvminfo")).Select(call => call["VBoxManage|".Length..]));
    }

    [Fact]
    public void A_second_run_updates_the_machine_and_its_disks()
    {
        Create("--disk", "a.img", "--disk", "b.img");
        _host.Succeed("--vm", "virtualbox", "--disk", "b.img");
        Assert.Equal(["showvminfo", "modifyvm", "storageattach", "startvm"], Verbs.Distinct());
        Assert.Equal(["\"SATA-1-0\"=\"none\"", $"\"SATA-0-0\"=\"{_host.PathOf("b.img.vmdk")}\""], File.ReadLines(Info).TakeLast(2));
    }

    [Fact]
    public void A_machine_that_was_removed_from_the_list_is_registered_again()
    {
        Create();
        File.Move(Info, _host.PathOf("unregistered"));
        _host.Succeed("--vm", "virtualbox");
        Assert.Equal(["showvminfo", "registervm", "modifyvm", "storageattach", "startvm"], Verbs.Distinct());
    }

    [Theory]
    [InlineData("UUID=\"decade\"", "did not create")]
    [InlineData("VMState=\"running\"", "is running")]
    [InlineData("VMState=\"saved\"", "is saved")]
    public void A_foreign_or_busy_machine_is_left_alone(string setting, string message)
    {
        Create();
        File.AppendAllLines(Info, [setting]);
        Assert.Contains(message, _host.Refuse("--vm", "virtualbox"));
        Assert.Equal(["showvminfo"], Verbs);
    }

    [Fact]
    public void A_failure_shows_what_VirtualBox_said()
    {
        _host.Install("VBoxManage", "echo 'no kernel driver' >&2; exit 1");
        Assert.EndsWith("failed: no kernel driver", _host.Refuse("--vm", "virtualbox"));
    }

    private void Create(params string[] arguments)
    {
        _host.Succeed(["--vm", "virtualbox", .. arguments]);
        _host.ForgetCalls();
    }
}
