using System.CommandLine;
using CosmosKernel.Builder.Launch.Debugging;

namespace CosmosKernel.Builder.Launch;

/// <summary>The options of <c>dotnet run</c> that describe the machine.</summary>
internal sealed class RunOptions
{
    private const int MostCpus = 255;
    private const int UsualDebuggerPort = 1234;
    private const int MegabytesPerGigabyte = 1024;

    /// <summary>With less, the firmware itself may crash before it can show the kernel's advice.</summary>
    private const int LeastUefiMemoryMB = 128;

    private readonly Option<string> _iso = new("--iso") { Description = "The image to boot.", Required = true };
    private readonly Option<bool> _uefi = new("--uefi") { Description = "Boot by UEFI in place of the BIOS." };
    private readonly Option<bool> _headless = new("--headless") { Description = "Open no window." };
    private readonly Option<bool> _debug = new("--debug") { Description = "Wait for a debugger before the kernel starts (QEMU, VMware)." };

    private readonly Option<int> _cpus = new("--cpus")
    {
        Description = "The number of processors.",
        DefaultValueFactory = _ => MachineSettings.DefaultCpus,
    };

    private readonly Option<string> _memory = new("--memory")
    {
        Description = "RAM in megabytes, or with a unit: 64M, 8G.",
        DefaultValueFactory = _ => $"{MachineSettings.DefaultMemoryMB}",
    };

    private readonly Option<string[]> _disks = new("--disk")
    {
        Description = "A raw disk image in place of disks/disk0.img, created if it is missing. May be repeated.",
    };

    private readonly Option<string> _accelerator = new("--accel")
    {
        Description = $"QEMU's accelerator; tcg is none. By default the one in {Accelerators.Variable}, or else the best that works here.",
    };

    private readonly Option<int> _debugPort = new("--debug-port")
    {
        Description = "The port on which --debug waits.",
        DefaultValueFactory = _ => UsualDebuggerPort,
    };

    private readonly Option<string> _network = new("--network")
    {
        Description = "nat, the default, reaches all that this computer does. isolated has a card that reaches nothing, and none no card.",
    };

    private readonly Option<string[]> _forwards = new("--forward")
    {
        Description = "Leads a TCP port of 127.0.0.1 to one of the machine, such as 8080:80. May be repeated.",
        HelpName = "HOST:GUEST",
    };

    public RunOptions()
    {
        _accelerator.AcceptOnlyFromAmong(Accelerators.Names);
        _network.AcceptOnlyFromAmong([.. Enum.GetNames<NetworkMode>().Select(name => name.ToLowerInvariant())]);
    }

    public Option[] All => [_iso, _cpus, _memory, _disks, _network, _forwards, _uefi, _headless, _accelerator, _debug, _debugPort];

    public MachineSettings Read(ParseResult arguments, string project)
    {
        string iso = arguments.GetRequiredValue(_iso);
        if (!File.Exists(iso))
        {
            throw new LaunchException($"{iso} does not exist. 'dotnet build' makes it.");
        }

        NetworkMode? network = arguments.GetValue(_network) is { } mode ? Enum.Parse<NetworkMode>(mode, ignoreCase: true) : null;
        var machine = new MachineSettings(Path.GetFullPath(iso))
        {
            Cpus = ReadCount(arguments, _cpus, MostCpus),
            MemoryMB = ParseMegabytes(arguments.GetRequiredValue(_memory)),
            Disks = ReadDisks(arguments, project),
            Network = network,
            Forwards = ReadForwards(arguments, network),
            Uefi = arguments.GetValue(_uefi),
            Headless = arguments.GetValue(_headless) || !Host.HasDisplay,
            Accelerator = arguments.GetValue(_accelerator),
            Debugger = ReadDebugger(arguments, Path.GetFullPath(iso)),
        };
        if (machine is { Uefi: true, MemoryMB: < LeastUefiMemoryMB })
        {
            throw new LaunchException($"--uefi needs at least {LeastUefiMemoryMB} MB of RAM, not {machine.MemoryMB}. Raise --memory.");
        }

        if (machine is { Network: NetworkMode.None, Forwards.Count: > 0 })
        {
            throw new LaunchException("--forward needs a network. Leave out --network none.");
        }

        return machine;
    }

    private static int ReadCount(ParseResult arguments, Option<int> option, int most)
    {
        int count = arguments.GetValue(option);
        if (count < 1 || count > most)
        {
            throw new LaunchException($"{option.Name} takes a number from 1 to {most}, not {count}.");
        }

        return count;
    }

    private static int ParseMegabytes(string text)
    {
        string size = text.ToUpperInvariant().TrimEnd('B');
        int unit = size.EndsWith('G') ? MegabytesPerGigabyte : 1;
        string digits = size.EndsWith('G') || size.EndsWith('M') ? size[..^1] : size;
        if (!int.TryParse(digits, out int count) || count < 1 || count > int.MaxValue / unit)
        {
            throw new LaunchException($"--memory takes a size such as 512, 64M or 8G, not '{text}'.");
        }

        return count * unit;
    }

    private string[] ReadDisks(ParseResult arguments, string project)
    {
        string[] disks = arguments.GetValue(_disks) is [_, ..] named ? named : [DataDisk.DefaultPath(project)];
        if (disks.Length > IdeSlots.MostDisks
            || disks.Any(string.IsNullOrWhiteSpace)
            || disks.DistinctBy(Path.GetFullPath).Count() != disks.Length)
        {
            throw new LaunchException($"--disk takes up to {IdeSlots.MostDisks} different files.");
        }

        return [.. disks.Select(disk => Path.GetFullPath(disk))];
    }

    /// <summary>A launch profile names them in the variable, which gives way to the options.</summary>
    private PortForward[] ReadForwards(ParseResult arguments, NetworkMode? network)
    {
        string[] named = arguments.GetValue(_forwards) ?? [];
        if (named is [] && network != NetworkMode.None)
        {
            named = Host.Variable("COSMOS_FORWARD")?.Split(',', StringSplitOptions.TrimEntries) ?? [];
        }

        PortForward[] forwards = Array.ConvertAll(named, PortForward.Parse);
        foreach ((int port, int count) in forwards.CountBy(forward => forward.HostPort))
        {
            if (count > 1)
            {
                throw new LaunchException($"--forward names port {port} of this computer twice.");
            }
        }

        return forwards;
    }

    /// <summary>A launch profile asks for it by the variable.</summary>
    private DebugTarget? ReadDebugger(ParseResult arguments, string iso)
    {
        int port = ReadCount(arguments, _debugPort, ushort.MaxValue);
        if (!arguments.GetValue(_debug) && Host.Variable("COSMOS_DEBUG") != "1")
        {
            return null;
        }

        string elf = Path.ChangeExtension(iso, ".elf");
        if (!File.Exists(elf))
        {
            throw new LaunchException($"--debug needs {elf}, which does not exist. 'dotnet build' makes it.");
        }

        return new DebugTarget(elf, port);
    }
}
