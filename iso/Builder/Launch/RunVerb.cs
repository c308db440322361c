using System.CommandLine;
using System.ComponentModel;
using CosmosKernel.Builder.Pipeline;

namespace CosmosKernel.Builder.Launch;

/// <summary>The verb behind <c>dotnet run</c>: boots an ISO in a virtual machine.</summary>
internal sealed class RunVerb : Command
{
    private const int MostCpus = 255;
    private const int UsualDebuggerPort = 1234;

    /// <summary>In order of preference.</summary>
    private readonly IHypervisor[] _hypervisors = [new Qemu(), new VMware(), new VirtualBox(), new Bochs()];

    private readonly Option<string> _iso = new("--iso") { Description = "The image to boot.", Required = true };
    private readonly Option<string> _project = new("--project-directory") { Hidden = true, DefaultValueFactory = _ => "." };
    private readonly Option<string> _vm = new("--vm") { Description = "The hypervisor. By default the one in COSMOS_VM, or else the first of these that is installed." };
    private readonly Option<int> _cpus = new("--cpus") { Description = "The number of processors.", DefaultValueFactory = _ => MachineSettings.DefaultCpus };
    private readonly Option<string> _memory = new("--memory") { Description = "RAM in megabytes, or with a unit: 64M, 8G.", DefaultValueFactory = _ => $"{MachineSettings.DefaultMemoryMB}" };
    private readonly Option<string[]> _disks = new("--disk") { Description = "A raw disk image in place of disks/disk0.img, created if it is missing. May be repeated." };
    private readonly Option<bool> _uefi = new("--uefi") { Description = "Boot by UEFI in place of the BIOS." };
    private readonly Option<bool> _headless = new("--headless") { Description = "Open no window." };
    private readonly Option<bool> _debug = new("--debug") { Description = "Wait for GDB before the first instruction (QEMU)." };
    private readonly Option<int> _debugPort = new("--debug-port") { Description = "The port on which --debug waits.", DefaultValueFactory = _ => UsualDebuggerPort };

    public RunVerb()
        : base("run", "Boots the kernel in a virtual machine.")
    {
        _vm.AcceptOnlyFromAmong([.. _hypervisors.Select(hypervisor => hypervisor.Name)]);
        foreach (Option option in (Option[])[_iso, _project, _vm, _cpus, _memory, _disks, _uefi, _headless, _debug, _debugPort])
        {
            Add(option);
        }

        SetAction(arguments =>
        {
            try
            {
                return Launch(arguments);
            }
            catch (Exception error) when (error is LaunchException or BuildException or IOException or UnauthorizedAccessException or Win32Exception)
            {
                Console.Error.WriteLine(error.Message);
                return 1;
            }
        });
    }

    private static int ParseMegabytes(string text)
    {
        string size = text.ToUpperInvariant().TrimEnd('B');
        int unit = size.EndsWith('G') ? 1024 : 1;
        return int.TryParse(size.EndsWith('G') || size.EndsWith('M') ? size[..^1] : size, out int count) && count > 0 && count <= int.MaxValue / unit
            ? count * unit
            : throw new LaunchException($"--memory takes a size such as 512, 64M or 8G, not '{text}'.");
    }

    private int Launch(ParseResult arguments)
    {
        string project = Path.GetFullPath(arguments.GetRequiredValue(_project));
        MachineSettings machine = ReadSettings(arguments, project);
        IHypervisor hypervisor = Choose(arguments.GetValue(_vm) ?? (machine.DebuggerPort is not null ? "qemu" : ProfileChoice()));
        if (machine.DebuggerPort is not null && hypervisor is not Qemu)
        {
            throw new LaunchException("--debug works with QEMU only. Use --vm qemu.");
        }

        hypervisor.Program.Locate();
        foreach (string disk in machine.Disks)
        {
            DataDisk.EnsureExists(disk);
        }

        string state = Path.Combine(Path.GetDirectoryName(DataDisk.DefaultPath(project))!, hypervisor.Name);
        return hypervisor.Run(machine, state);
    }

    private MachineSettings ReadSettings(ParseResult arguments, string project)
    {
        string iso = arguments.GetRequiredValue(_iso);
        if (!File.Exists(iso))
        {
            throw new LaunchException($"{iso} does not exist. 'dotnet build' makes it.");
        }

        int cpus = arguments.GetValue(_cpus);
        if (cpus is < 1 or > MostCpus)
        {
            throw new LaunchException($"--cpus takes a number from 1 to {MostCpus}, not {cpus}.");
        }

        int port = arguments.GetValue(_debugPort);
        if (port is < 1 or > ushort.MaxValue)
        {
            throw new LaunchException($"--debug-port takes a number from 1 to {ushort.MaxValue}, not {port}.");
        }

        string[] disks = arguments.GetValue(_disks) is [_, ..] named ? named : [DataDisk.DefaultPath(project)];
        if (disks.Length > IdeSlots.MostDisks || disks.Any(string.IsNullOrWhiteSpace) || disks.DistinctBy(Path.GetFullPath).Count() != disks.Length)
        {
            throw new LaunchException($"--disk takes up to {IdeSlots.MostDisks} different files.");
        }

        return new MachineSettings(Path.GetFullPath(iso))
        {
            Cpus = cpus,
            MemoryMB = ParseMegabytes(arguments.GetRequiredValue(_memory)),
            Disks = [.. disks.Select(disk => Path.GetFullPath(disk))],
            Uefi = arguments.GetValue(_uefi),
            Headless = arguments.GetValue(_headless) || !Host.HasDisplay,
            DebuggerPort = arguments.GetValue(_debug) ? port : null,
        };
    }

    /// <summary>Launch profiles choose by a variable, because <c>dotnet run</c> drops their arguments when the project has its own.</summary>
    private string? ProfileChoice() => Environment.GetEnvironmentVariable("COSMOS_VM") switch
    {
        null or "" => null,
        var name when _hypervisors.Any(hypervisor => hypervisor.Name == name) => name,
        var name => throw new LaunchException($"COSMOS_VM is '{name}', but must be one of: {string.Join(", ", _hypervisors.Select(hypervisor => hypervisor.Name))}."),
    };

    /// <summary>With nothing installed the choice is the preferred one, whose absence is then explained.</summary>
    private IHypervisor Choose(string? name) =>
        _hypervisors.FirstOrDefault(hypervisor => name is null ? hypervisor.Program.Find() is not null : hypervisor.Name == name) ?? _hypervisors[0];
}
