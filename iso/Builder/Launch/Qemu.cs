using CosmosKernel.Builder.Launch.Sessions;

namespace CosmosKernel.Builder.Launch;

internal sealed class Qemu : IHypervisor
{
    private const string WingetPackage = "SoftwareFreedomConservancy.QEMU";

    public string Name => "qemu";

    public HostProgram Program { get; } = new(
        "qemu-system-x86_64",
        Host.InstallCommand("qemu-system-x86 qemu-system-gui", "qemu", WingetPackage),
        Host.ProgramFolders("qemu"));

    public bool CanDebug => true;

    /// <summary>QEMU splits options at commas, so those of a path are doubled.</summary>
    public static string Escape(string path) => path.Replace(",", ",,", StringComparison.Ordinal);

    public static string[] IdeDisk(string image, int disk) =>
        ["-drive", $"file={Escape(image)},format=raw,if=ide,index={IdeSlots.OfDisk(disk)}"];

    public static string[] IdeCd(string image, int slot = IdeSlots.Cd) =>
        ["-drive", $"file={Escape(image)},format=raw,if=ide,index={slot},media=cdrom"];

    /// <summary>The arguments that load OVMF. Its variables are a throwaway copy, so every boot finds the disc afresh.</summary>
    public string[] UefiFirmware()
    {
        string programs = Path.GetDirectoryName(Program.Locate())!;
        (string Code, string Variables)[] candidates =
        [
            ("/usr/share/OVMF/OVMF_CODE_4M.fd", "OVMF_VARS_4M.fd"),
            ("/usr/share/OVMF/OVMF_CODE.fd", "OVMF_VARS.fd"),
            ("/usr/share/edk2/x64/OVMF_CODE.4m.fd", "OVMF_VARS.4m.fd"),
            (Path.Combine(programs, "..", "share", "qemu", "edk2-x86_64-code.fd"), "edk2-i386-vars.fd"),
            (Path.Combine(programs, "share", "edk2-x86_64-code.fd"), "edk2-i386-vars.fd"),
        ];
        foreach ((string code, string variables) in candidates.Where(candidate => File.Exists(candidate.Code)))
        {
            return
            [
                "-drive", $"if=pflash,format=raw,readonly=on,file={Escape(code)}",
                "-drive", $"if=pflash,format=raw,snapshot=on,file={Escape(Path.Combine(Path.GetDirectoryName(code)!, variables))}",
            ];
        }

        throw new LaunchException(
            $"QEMU's UEFI firmware (OVMF) was not found. To get it: {Host.InstallCommand("ovmf", "qemu", WingetPackage)}");
    }

    public int Run(MachineSettings machine, string stateDirectory, Session session)
    {
        string accelerator = Accelerators.Choose(machine.Accelerator, isDebugging: machine.Debugger is not null);
        machine.Debugger?.CheckPortIsFree();
        PortForward.CheckAndAnnounce(machine.Forwards);
        string[] arguments = Describe(BootDisc.CopyInto(stateDirectory, machine));
        Console.Error.WriteLine($"Booting {machine.Name} in QEMU. {Session.HowToLeave}");
        while (true)
        {
            using var qemu = new QemuMachine(Program.StartInfo(arguments), accelerator, machine.Debugger, session);
            bool endedByItself = session.Attend(qemu, qemu.Stopping, isWatchedFromStart: true);
            (int exitCode, string? failure) = qemu.Finish();
            if (!endedByItself || failure is null)
            {
                return endedByItself ? exitCode : 0;
            }

            Console.Error.WriteLine($"The accelerator {accelerator} failed ({failure}), so QEMU starts again without it.");
            accelerator = Accelerators.None;
        }
    }

    /// <summary>The card has no boot ROM, which would only delay the boot.</summary>
    private static string[] Network(MachineSettings machine)
    {
        if (machine.Network == NetworkMode.None)
        {
            return ["-nic", "none"];
        }

        string[] options =
        [
            "user", "id=network", "ipv6=off", machine.Network == NetworkMode.Isolated ? "restrict=on" : "restrict=off",
            .. machine.Forwards.Select(forward => $"hostfwd=tcp:{PortForward.HostAddress}:{forward.HostPort}-:{forward.GuestPort}"),
        ];
        return ["-netdev", string.Join(',', options), "-device", "virtio-net-pci,netdev=network,romfile="];
    }

    private string[] Describe(MachineSettings machine) =>
    [
        "-name", Escape(machine.Name),

        // The Windows hypervisor stops guests that use all of the host's features.
        "-cpu", OperatingSystem.IsWindows() ? "Nehalem" : "max",
        "-smp", $"{machine.Cpus}", "-m", $"{machine.MemoryMB}", .. Network(machine),
        .. IdeCd(machine.Iso), "-boot", "d", .. machine.Disks.SelectMany(IdeDisk),
        .. machine.Uefi ? UefiFirmware() : [],
        .. machine.Headless || !CanOpenWindow() ? (string[])["-display", "none"] : [],
    ];

    /// <summary>A QEMU without a window system would start a VNC server instead.</summary>
    private bool CanOpenWindow() => Program.Run("-display", "help").Split('\n').Any(line => line.Trim() is "gtk" or "sdl" or "cocoa");
}
