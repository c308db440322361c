namespace CosmosKernel.Builder.Launch;

/// <summary>VMware Workstation, Player and Fusion.</summary>
internal sealed class VMware : IHypervisor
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

    public int Run(MachineSettings machine, string stateDirectory)
    {
        string vmx = Path.Combine(stateDirectory, machine.Name + ".vmx");
        string product = Product();
        if (Program.Run("-T", product, "list").Split('\n').Any(line => AsciiPart(line.Trim()).Equals(AsciiPart(vmx), StringComparison.OrdinalIgnoreCase)))
        {
            throw new LaunchException($"{machine.Name} is already running in VMware. Shut it down first.");
        }

        SerialPipe? pipe = machine.Headless ? new SerialPipe() : null;
        VmxFile.Write(vmx, machine, pipe);
        Console.Error.WriteLine($"Booting {vmx} in VMware.");
        Program.Launch("-T", product, "start", vmx, machine.Headless ? "nogui" : "gui");
        pipe?.Bridge(powerOff: () => Program.Run("-T", product, "stop", vmx, "hard"));
        return 0;
    }

    /// <summary>What is left of a path in any code page that vmrun may print it in.</summary>
    private static string AsciiPart(string path) => string.Concat(path.Where(character => char.IsAscii(character) && character != '?'));

    /// <summary>Workstation comes with the player, so only a player that stands alone is the Player product.</summary>
    private string Product()
    {
        string folder = Path.GetDirectoryName(Program.Locate())!;
        bool Has(string program) => File.Exists(Path.Combine(folder, HostProgram.FileName(program)));
        return OperatingSystem.IsMacOS() ? "fusion" : Has("vmplayer") && !Has("vmware") ? "player" : "ws";
    }
}
