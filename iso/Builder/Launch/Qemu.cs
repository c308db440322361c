using System.Net;

namespace CosmosKernel.Builder.Launch;

internal sealed class Qemu : IHypervisor
{
    /// <summary>Ctrl+] in place of QEMU's Ctrl+A, which the line editor needs.</summary>
    private const string EscapeCharacter = "0x1d";

    public string Name => "qemu";

    public HostProgram Program { get; } = new(
        "qemu-system-x86_64",
        Host.InstallCommand("qemu-system-x86 qemu-system-gui", "qemu", "SoftwareFreedomConservancy.QEMU"),
        Host.ProgramFolders("qemu"));

    /// <summary>QEMU splits options at commas, so those of a path are doubled.</summary>
    public static string Escape(string path) => path.Replace(",", ",,", StringComparison.Ordinal);

    public static string[] IdeDisk(string image, int disk) => ["-drive", $"file={Escape(image)},format=raw,if=ide,index={IdeSlots.OfDisk(disk)}"];

    public static string[] IdeCd(string image, int slot = IdeSlots.Cd) => ["-drive", $"file={Escape(image)},format=raw,if=ide,index={slot},media=cdrom"];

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
            $"QEMU's UEFI firmware (OVMF) was not found. To get it: {Host.InstallCommand("ovmf", "qemu", "SoftwareFreedomConservancy.QEMU")}");
    }

    public int Run(MachineSettings machine, string stateDirectory)
    {
        List<string> arguments =
        [
            "-name", Escape(machine.Name), "-accel", Accelerators.Choose(null),

            // The Windows hypervisor stops guests that use all of the host's features.
            "-cpu", OperatingSystem.IsWindows() ? "Nehalem" : "max",
            "-smp", $"{machine.Cpus}", "-m", $"{machine.MemoryMB}", "-nic", "none",
            .. IdeCd(machine.Iso), "-boot", "d", .. machine.Disks.SelectMany(IdeDisk),
            "-serial", "mon:stdio", "-echr", EscapeCharacter,
        ];
        if (machine.Uefi)
        {
            arguments.AddRange(UefiFirmware());
        }

        if (machine.Headless || !CanOpenWindow())
        {
            arguments.AddRange(["-display", "none"]);
        }

        if (machine.DebuggerPort is { } port)
        {
            string address = $"{IPAddress.Loopback}:{port}";
            arguments.AddRange(["-S", "-gdb", $"tcp:{address}"]);
            Console.Error.WriteLine($"Waiting for: gdb \"{Path.ChangeExtension(machine.Iso, ".elf")}\" -ex \"target remote {address}\"");
        }

        Console.Error.WriteLine($"Booting {machine.Name} in QEMU. To leave, type 'shutdown', or press Ctrl+] and then X.");
        using var emulator = new EmulatorProcess(Program.StartInfo(arguments));
        emulator.Process.WaitForExit();
        return emulator.Process.ExitCode;
    }

    /// <summary>A QEMU without a window system would start a VNC server instead.</summary>
    private bool CanOpenWindow() => Program.Run("-display", "help").Split('\n').Any(line => line.Trim() is "gtk" or "sdl" or "cocoa");
}
