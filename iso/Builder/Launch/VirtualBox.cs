using System.Security.Cryptography;
using System.Text;
using CosmosKernel.Builder.Tools;

namespace CosmosKernel.Builder.Launch;

/// <summary>VirtualBox 7. A machine is ours when our folder holds its configuration.</summary>
internal sealed class VirtualBox : IHypervisor
{
    private const int NameSuffixBytes = 3;

    public string Name => "virtualbox";

    public HostProgram Program { get; } = new(
        "VBoxManage",
        Host.InstallCommand("virtualbox", "--cask virtualbox", "Oracle.VirtualBox"),
        [
            Environment.GetEnvironmentVariable("VBOX_MSI_INSTALL_PATH"),
            Host.RegistryValue(@"Software\Oracle\VirtualBox", "InstallDir"),
            .. Host.ProgramFolders("VirtualBox", parent: "Oracle"),
            "/Applications/VirtualBox.app/Contents/MacOS",
        ]);

    public int Run(MachineSettings machine, string stateDirectory)
    {
        // Names are global, so each project folder adds a mark of its own.
        string name = $"{machine.Name}-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(stateDirectory)), 0, NameSuffixBytes)}";
        Dictionary<string, string> state = FindOrCreate(name, stateDirectory);
        SerialPipe? pipe = machine.Headless ? new SerialPipe() : null;
        Program.Run(
        [
            "modifyvm", name, "--cpus", $"{machine.Cpus}", "--memory", $"{machine.MemoryMB}", "--firmware", machine.Uefi ? "efi" : "bios",
            "--vram", "16", "--ioapic", "on", "--rtc-use-utc", "on", "--boot1", "dvd", "--boot2", "disk", "--nic1", "none",
            "--uart1", "0x3F8", "4", "--uart-mode1", pipe is null ? "file" : "server", pipe?.Address ?? Path.Combine(stateDirectory, "com1.log"),
        ]);
        AttachMedia(name, state, machine);
        Console.Error.WriteLine($"Booting {name} in VirtualBox.");
        Program.Launch("startvm", name, "--type", machine.Headless ? "headless" : "gui");
        pipe?.Bridge(powerOff: () => Program.Run("controlvm", name, "poweroff"));
        return 0;
    }

    /// <summary>Returns the machine's settings as VirtualBox lists them.</summary>
    private Dictionary<string, string> FindOrCreate(string name, string stateDirectory)
    {
        string file = Path.Combine(stateDirectory, name, name + ".vbox");
        ToolResult known = Program.TryRun("showvminfo", name, "--machinereadable");
        if (!known.Succeeded)
        {
            Directory.CreateDirectory(stateDirectory);
            Program.Run(File.Exists(file) ? ["registervm", file] : ["createvm", "--name", name, "--ostype", "Other_64", "--basefolder", stateDirectory, "--register"]);
        }

        Dictionary<string, string> state = [];
        foreach (string line in (known.Succeeded ? known.Output : Program.Run("showvminfo", name, "--machinereadable")).Split('\n'))
        {
            if (line.Split('=', 2, StringSplitOptions.TrimEntries) is [string key, string value])
            {
                state[key.Trim('"')] = value.Trim('"');
            }
        }

        // By its UUID, because VBoxManage prints paths in the console's code page and with their links resolved.
        if (!File.Exists(file) || !File.ReadAllText(file).Contains($"uuid=\"{{{state.GetValueOrDefault("UUID")}}}\"", StringComparison.OrdinalIgnoreCase))
        {
            throw new LaunchException($"VirtualBox has a machine named {name} that CosmosKernel did not create, so it is left alone. Rename it and run again.");
        }

        return state.GetValueOrDefault("VMState") is "poweroff" or "aborted"
            ? state
            : throw new LaunchException($"{name} is {state.GetValueOrDefault("VMState")} in VirtualBox. Power it off first.");
    }

    private void AttachMedia(string name, Dictionary<string, string> state, MachineSettings machine)
    {
        void EnsureController(string controller, params string[] kind)
        {
            if (!state.Any(setting => setting.Key.StartsWith("storagecontrollername", StringComparison.Ordinal) && setting.Value == controller))
            {
                Program.Run(["storagectl", name, "--name", controller, "--add", .. kind]);
            }
        }

        void Attach(string controller, int port, params string[] medium) =>
            Program.Run(["storageattach", name, "--storagectl", controller, "--port", $"{port}", "--device", "0", .. medium]);

        EnsureController("IDE", "ide");
        EnsureController("SATA", "sata", "--portcount", $"{IdeSlots.MostDisks}");
        Attach("IDE", 1, "--type", "dvddrive", "--medium", machine.Iso);

        // All come off first, because a disk that has moved cannot be on two ports at once.
        foreach (int port in Enumerable.Range(0, IdeSlots.MostDisks).Where(port => state.GetValueOrDefault($"SATA-{port}-0", "none") != "none"))
        {
            Attach("SATA", port, "--medium", "none");
        }

        foreach ((int port, string image) in machine.Disks.Index())
        {
            Attach("SATA", port, "--type", "hdd", "--medium", VmdkDescriptor.EnsureBeside(image));
        }
    }
}
