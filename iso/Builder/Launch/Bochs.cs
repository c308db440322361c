using System.Diagnostics;
using System.Net.Sockets;
using CosmosKernel.Builder.Launch.Sessions;

namespace CosmosKernel.Builder.Launch;

internal sealed class Bochs : IHypervisor
{
    public const string LogFile = "bochs.log";
    public const string PowerOffMessage = "soft power off";

    private const int MostHostMemoryMB = 2048;

    private static readonly string[] GoodEnds = [PowerOffMessage, "POWER button", "User requested shutdown"];
    private static readonly string HowToGet = Host.InstallCommand("bochs bochs-sdl bochsbios vgabios", "bochs", "Bochs.Bochs");

    public string Name => "bochs";

    public HostProgram Program { get; } = new("bochs", HowToGet, Host.ProgramFolders("Bochs*"));

    /// <summary>Writes the configuration into <paramref name="directory"/>, and says how to start Bochs with it.</summary>
    /// <param name="machine">What to boot.</param>
    /// <param name="directory">Where the configuration and the log go.</param>
    /// <param name="serial">Listens for COM1.</param>
    /// <param name="overrides">Further lines of configuration.</param>
    public ProcessStartInfo Prepare(MachineSettings machine, string directory, TcpListener serial, IEnumerable<string> overrides)
    {
        Directory.CreateDirectory(directory);
        string display = !OperatingSystem.IsWindows() ? "sdl2" : machine.Headless ? "nogui" : "win32";
        File.WriteAllLines(Path.Combine(directory, "bochsrc"),
        [
            $"display_library: {display}",
            $"memory: guest={machine.MemoryMB}, host={Math.Min(machine.MemoryMB, MostHostMemoryMB)}",

            // The BIOS cannot restart on the Intel models: it writes a VMX register that it locked at the first boot.
            $"cpu: model=trinity_apu, count={machine.Cpus}, ips=100000000",
            "clock: sync=slowdown, time0=utc",
            "romimage: file=$BXSHARE/BIOS-bochs-latest, options=fastboot",
            $"{Drive(IdeSlots.Cd)}: type=cdrom, path=\"{machine.Iso}\", status=inserted",
            .. machine.Disks.Select((image, disk) => $"{Drive(IdeSlots.OfDisk(disk))}: type=disk, path=\"{image}\", mode=flat"),
            "boot: cdrom",
            $"com1: enabled=1, mode=socket-client, dev={serial.LocalEndpoint}",
            "speaker: enabled=0",
            $"log: {LogFile}",
            "panic: action=fatal",
            .. overrides,
        ]);

        ProcessStartInfo start = Program.StartInfo(["-q", "-f", "bochsrc"]);
        start.WorkingDirectory = directory;
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        if (machine.Headless)
        {
            // Bochs's own text display cannot hold a frame buffer, and its VNC one listens on every address.
            start.Environment["SDL_VIDEODRIVER"] = "dummy";
        }

        // A Bochs that was built with its debugger stops before the first instruction.
        if (Program.TryRun("--help").Output.Contains("-rc ", StringComparison.Ordinal))
        {
            File.WriteAllText(Path.Combine(directory, "continue.rc"), "continue\n");
            start.ArgumentList.Add("-rc");
            start.ArgumentList.Add("continue.rc");
        }

        return start;
    }

    /// <summary>Bochs marks its disks as in use, and leaves the marks behind when it is stopped from outside.</summary>
    public static void Unlock(IEnumerable<string> disks)
    {
        foreach (string disk in disks)
        {
            File.Delete(disk + ".lock");
        }
    }

    /// <summary>Which of its network modules a Bochs has depends on how it was built.</summary>
    public string? RefuseNetwork(MachineSettings machine) => machine is { Network: null or NetworkMode.None, Forwards.Count: 0 }
        ? null
        : "The launcher gives Bochs no network. Leave out --network and --forward, or use --vm qemu.";

    public int Run(MachineSettings machine, string stateDirectory, Session session)
    {
        using var serial = new LoopbackPort();
        ProcessStartInfo start = Prepare(BootDisc.CopyInto(stateDirectory, machine), stateDirectory, serial.Listener, []);
        Console.Error.WriteLine($"Booting {machine.Name} in Bochs. {Session.HowToLeave}");
        using ProcessSwitch emulator = session.StartEmulator(start);
        Task<string> messages = emulator.Process.StandardError.ReadToEndAsync();
        _ = emulator.Process.StandardOutput.BaseStream.CopyToAsync(Stream.Null);
        Task console = ServeConsole(serial, emulator.Process, session.Console);
        bool endedByItself = session.Attend(emulator, console, isWatchedFromStart: true);
        console.Wait();
        if (!endedByItself)
        {
            Unlock(machine.Disks);
            return 0;
        }

        // Bochs exits with 1 however it ends; only its last words tell a power-off from a failure.
        string reason = messages.Result.Split('\n')
            .SkipWhile(line => !line.StartsWith("Bochs is exiting", StringComparison.Ordinal))
            .ElementAtOrDefault(1) ?? "";
        if (GoodEnds.Any(end => reason.Contains(end, StringComparison.Ordinal)))
        {
            return 0;
        }

        throw new LaunchException(reason.Contains("display library", StringComparison.Ordinal)
            ? $"Bochs lacks its SDL display. To get it: {HowToGet}"
            : $"Bochs stopped: {reason.Trim()} (see {Path.Combine(stateDirectory, LogFile)})");
    }

    private static async Task ServeConsole(LoopbackPort serial, Process emulator, GuestConsole console)
    {
        if (await serial.Accept(emulator.WaitForExitAsync()) is { } port)
        {
            await console.Attach(port);
        }
    }

    private static string Drive(int slot) => $"ata{slot / 2}-{(slot % 2 == 0 ? "master" : "slave")}";
}
