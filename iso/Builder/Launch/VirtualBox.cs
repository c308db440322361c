using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using CosmosKernel.Builder.Launch.Sessions;

namespace CosmosKernel.Builder.Launch;

/// <summary>VirtualBox 7. A machine is ours when its configuration is in our folder, or was until that was deleted.</summary>
internal sealed partial class VirtualBox : IMachineManager
{
    public const int VideoMemoryMB = 16;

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

    public string? RefuseNetwork(MachineSettings machine) => machine is { Network: NetworkMode.Isolated, Forwards.Count: > 0 }
        ? "VirtualBox forwards ports only with --network nat. Use that, or --vm qemu."
        : null;

    public int Run(MachineSettings machine, string stateDirectory, Session session)
    {
        string file = FileOf(machine, stateDirectory);
        string folder = Path.GetDirectoryName(file)!;
        var own = new VirtualBoxMachine(Program, Path.GetFileNameWithoutExtension(file));
        RefuseFrozenDisks(machine, stateDirectory, except: file);
        FindOrCreate(own, file, session);
        var disks = new VirtualBoxDisks(Program, own, folder);
        while (!disks.TryAttach(machine.Disks))
        {
            SetAside(own, folder);
            FindOrCreate(own, file, session);
        }

        var pipe = new SerialPipe(stateDirectory);
        Configure(own.Name, BootDisc.CopyInto(stateDirectory, machine), pipe);
        VirtualBoxNetwork.Configure(Program, own, machine);
        PortForward.CheckAndAnnounce(machine.Forwards);
        Console.Error.WriteLine($"Booting {own.Name} in VirtualBox. {Session.HowToLeave}");
        pipe.Run(Program, ["startvm", own.Name, "--type", machine.Headless ? "headless" : "gui"], own, machine, session);
        return 0;
    }

    public void Release(MachineSettings machine, string stateDirectory, Session session)
    {
        RefuseFrozenDisks(machine, stateDirectory, except: null);
        string path = FileOf(machine, stateDirectory);
        var file = new VirtualBoxFile(path);
        var own = new VirtualBoxMachine(Program, Path.GetFileNameWithoutExtension(path));
        if (machine.Disks.Any(image => IdOf(image) is { } id && file.Uses(id)) && own.Describe() is { } settings && IsOurs(settings, path))
        {
            own.SwitchOff(session);
        }
    }

    /// <summary>Names are global, so each project folder adds a mark of its own.</summary>
    private static string FileOf(MachineSettings machine, string stateDirectory)
    {
        string mark = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(stateDirectory)), 0, NameSuffixBytes);
        string name = $"{machine.Name}-{mark}";
        return Path.Combine(stateDirectory, name, name + ".vbox");
    }

    private static Guid? IdOf(string image) => VmdkDescriptor.UuidOf(VmdkDescriptor.PathBeside(image));

    /// <summary>A project that has been copied or moved also has the machine of its old place, under that place's name.</summary>
    private static void RefuseFrozenDisks(MachineSettings machine, string stateDirectory, string? except)
    {
        string[] folders = Directory.Exists(stateDirectory) ? Directory.GetDirectories(stateDirectory) : [];
        foreach (string path in folders.SelectMany(folder => Directory.GetFiles(folder, "*.vbox")).Where(path => path != except))
        {
            var file = new VirtualBoxFile(path);
            if (machine.Disks.FirstOrDefault(image => IdOf(image) is { } id && file.HasFrozen(id)) is { } frozen)
            {
                throw Snapshots.Refusal(frozen, "VirtualBox", Path.GetDirectoryName(path)!);
            }
        }
    }

    private static bool IsOurs(Dictionary<string, string> settings, string file) => File.Exists(file)
        ? $"{new VirtualBoxFile(file).MachineId}" == settings["UUID"]
        : Mentions(settings.GetValueOrDefault("CfgFile", ""), file);

    /// <summary>By the path's last three parts, which hold the folder's mark. The rest may be printed with its links resolved.</summary>
    private static bool Mentions(string text, string file)
    {
        string ending = string.Concat(file.Split(Path.DirectorySeparatorChar)[^3..]);
        return Host.Skeleton(text).Contains(Host.Skeleton(ending), StringComparison.Ordinal);
    }

    [GeneratedRegex("""^"<inaccessible>" \{(?<id>[-0-9a-f]{36})\}""", RegexOptions.Multiline)]
    private static partial Regex InaccessibleMachine();

    /// <summary>Leaves our machine registered and switched off, with its controllers.</summary>
    private void FindOrCreate(VirtualBoxMachine own, string file, Session session)
    {
        if (own.Describe() is not { } settings)
        {
            ForgetInaccessible(file);
            Register(own.Name, file);
        }
        else if (!IsOurs(settings, file))
        {
            throw new LaunchException(
                $"VirtualBox has a machine named {own.Name} that CosmosKernel did not create, so it is left alone. "
                + "Rename it and run again.");
        }
        else if (!File.Exists(file))
        {
            session.End(own, $"{own.Name} in VirtualBox");
            Program.Run("unregistervm", own.Name);
            Register(own.Name, file);
        }

        own.SwitchOff(session);
        string[] controllers =
        [
            .. from setting in own.Describe() ?? []
               where setting.Key.StartsWith("storagecontrollername", StringComparison.Ordinal)
               select setting.Value,
        ];
        if (!controllers.Contains("IDE"))
        {
            Program.Run("storagectl", own.Name, "--name", "IDE", "--add", "ide");
        }

        if (!controllers.Contains(VirtualBoxDisks.Controller))
        {
            string ports = $"{IdeSlots.MostDisks}";
            Program.Run("storagectl", own.Name, "--name", VirtualBoxDisks.Controller, "--add", "sata", "--portcount", ports);
        }
    }

    private void Register(string name, string file)
    {
        string stateDirectory = Directory.CreateDirectory(Path.GetDirectoryName(Path.GetDirectoryName(file))!).FullName;
        Program.Run(File.Exists(file)
            ? ["registervm", file]
            : ["createvm", "--name", name, "--ostype", "Other_64", "--basefolder", stateDirectory, "--register"]);
    }

    /// <summary>A machine whose file was missing when VirtualBox's service started stays on the list, without a name.</summary>
    private void ForgetInaccessible(string file)
    {
        foreach (string id in InaccessibleMachine().Matches(Program.Run("list", "vms")).Select(match => match.Groups["id"].Value))
        {
            if (Mentions(Program.TryRun("showvminfo", id).Output, file))
            {
                Program.Run("unregistervm", id);
            }
        }
    }

    private void SetAside(VirtualBoxMachine own, string folder)
    {
        string aside = $"{folder}.until-{DateTime.Now:yyyyMMdd-HHmmss}";
        Console.Error.WriteLine($"The disk under {own.Name}'s snapshots is gone, so the machine is made anew. The old one is in {aside}.");
        Program.Run("unregistervm", own.Name);
        Directory.Move(folder, aside);
    }

    private void Configure(string name, MachineSettings machine, SerialPipe pipe)
    {
        Program.Run(
        [
            "modifyvm", name, "--cpus", $"{machine.Cpus}", "--memory", $"{machine.MemoryMB}", "--firmware", machine.Uefi ? "efi" : "bios",
            "--vram", $"{VideoMemoryMB}", "--ioapic", "on", "--rtc-use-utc", "on", "--boot1", "dvd", "--boot2", "disk",

            // The logo and the menu would take most of the time to the prompt.
            "--bios-logo-fade-in", "off", "--bios-logo-fade-out", "off", "--bios-logo-display-time", "0", "--bios-boot-menu", "disabled",
            "--uart1", "0x3F8", "4", "--uart-mode1", "server", pipe.Address,
        ]);
        string[] drive = ["--storagectl", "IDE", "--port", "1", "--device", "0", "--type", "dvddrive"];
        Program.Run(["storageattach", name, .. drive, "--medium", machine.Iso]);
    }
}
