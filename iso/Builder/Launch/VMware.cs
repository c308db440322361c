using CosmosKernel.Builder.Launch.Sessions;

namespace CosmosKernel.Builder.Launch;

/// <summary>VMware Workstation, Player and Fusion.</summary>
internal sealed class VMware : IMachineManager
{
    private const string AppPaths = @"SOFTWARE\Microsoft\Windows\CurrentVersion\App Paths";

    public string Name => "vmware";

    public HostProgram Program { get; } = new(
        "vmrun",
        "install VMware Workstation, or VMware Fusion on a Mac",
        [
            Host.RegistryValue($@"{AppPaths}\vmware.exe", "Path"),
            Host.RegistryValue($@"{AppPaths}\vmplayer.exe", "Path"),
            .. Host.ProgramFolders("VMware *", parent: "VMware"),
            "/Applications/VMware Fusion.app/Contents/Library",
        ]);

    public bool CanDebug => true;

    public string? RefuseNetwork(MachineSettings machine) => machine switch
    {
        { Forwards.Count: > 0 } => "VMware cannot forward a port of one machine. Connect to the address that 'ip' shows, or use --vm qemu.",
        { Network: NetworkMode.Isolated } => "VMware has no isolated network for one machine. Use --network none, or --vm qemu.",
        _ => null,
    };

    public int Run(MachineSettings machine, string stateDirectory, Session session)
    {
        string path = PathOf(machine, stateDirectory);
        var vmx = new VmxFile(path);
        if (!vmx.IsOurs)
        {
            throw new LaunchException($"{path} was not created by CosmosKernel, so it is left alone. Move it away and run again.");
        }

        RefuseFrozenDisks(machine, Path.ChangeExtension(machine.Iso, ".vmx"));
        var power = new VMwareSwitch(Program, Product(), path);
        session.End(power, $"{machine.Name} in VMware");
        machine.Debugger?.CheckPortIsFree();
        vmx.DiscardSavedState();
        var pipe = new SerialPipe(stateDirectory);
        vmx.Write(BootDisc.CopyInto(stateDirectory, machine), pipe);

        Console.Error.WriteLine($"Booting {path} in VMware. {Session.HowToLeave}");

        // First, as vmrun may not return while the machine waits for the debugger.
        machine.Debugger?.Announce();
        pipe.Run(Program, ["-T", Product(), "start", path, machine.Headless ? "nogui" : "gui"], power, machine, session);
        return 0;
    }

    public void Release(MachineSettings machine, string stateDirectory, Session session)
    {
        string path = PathOf(machine, stateDirectory);
        RefuseFrozenDisks(machine, path);
        RefuseFrozenDisks(machine, Path.ChangeExtension(machine.Iso, ".vmx"));
        var vmx = new VmxFile(path);
        if (vmx.IsOurs && machine.Disks.Any(vmx.Uses))
        {
            session.End(new VMwareSwitch(Program, Product(), path), $"{machine.Name} in VMware");
            vmx.DiscardSavedState();
        }
    }

    private static string PathOf(MachineSettings machine, string stateDirectory) => Path.Combine(stateDirectory, machine.Name + ".vmx");

    private static void RefuseFrozenDisks(MachineSettings machine, string vmx)
    {
        if (machine.Disks.FirstOrDefault(new VmxFile(vmx).HasFrozen) is { } image)
        {
            throw Snapshots.Refusal(image, "VMware", vmx);
        }
    }

    /// <summary>Workstation comes with the player, so only a player that stands alone is the Player product.</summary>
    private string Product()
    {
        string folder = Path.GetDirectoryName(Program.Locate())!;
        bool Has(string program) => File.Exists(Path.Combine(folder, HostProgram.FileName(program)));
        return OperatingSystem.IsMacOS() ? "fusion" : Has("vmplayer") && !Has("vmware") ? "player" : "ws";
    }
}
