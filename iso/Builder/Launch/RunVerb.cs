using System.CommandLine;
using System.ComponentModel;
using CosmosKernel.Builder.Launch.Sessions;
using CosmosKernel.Builder.Launch.Ssh;
using CosmosKernel.Builder.Pipeline;

namespace CosmosKernel.Builder.Launch;

/// <summary>
/// The verb behind <c>dotnet run</c>: boots an ISO in a virtual machine, and stays while it runs. It is run twice, by the user
/// and then by <see cref="TerminalBridge"/>, and launches the second time.
/// </summary>
internal sealed class RunVerb : Command
{
    /// <summary>In order of preference.</summary>
    private readonly IHypervisor[] _hypervisors = [new Qemu(), new VMware(), new VirtualBox(), new Bochs()];

    private readonly RunOptions _machine = new();
    private readonly Option<string> _project = new("--project-directory") { Hidden = true, DefaultValueFactory = _ => "." };
    private readonly Option<string> _lifeline = new(TerminalBridge.LifelineOption) { Hidden = true };
    private readonly Option<bool> _isPiped = new(TerminalBridge.PipedOption) { Hidden = true };

    private readonly Option<string> _vm = new("--vm")
    {
        Description = "The hypervisor. By default the one in COSMOS_VM, or else the first of these that is installed.",
    };

    public RunVerb()
        : base("run", "Boots the kernel in a virtual machine.")
    {
        _vm.AcceptOnlyFromAmong(Names);
        foreach (Option option in (Option[])[_vm, .. _machine.All, .. SshAccess.Options, _project, _lifeline, _isPiped])
        {
            Add(option);
        }

        SetAction(arguments =>
        {
            try
            {
                return arguments.GetValue(_lifeline) is { } lifeline ? Launch(arguments, lifeline) : TerminalBridge.Run();
            }
            catch (Exception error)
                when (error is LaunchException or BuildException or IOException or UnauthorizedAccessException or Win32Exception)
            {
                Console.Error.WriteLine(error.Message);
                return 1;
            }
        });
    }

    private string[] Names => [.. _hypervisors.Select(hypervisor => hypervisor.Name)];

    /// <summary>Before anything is touched: a mistake must not end the machine that still runs.</summary>
    private static void Check(MachineSettings machine, IHypervisor hypervisor)
    {
        if (machine.Debugger is not null && !hypervisor.CanDebug)
        {
            throw new LaunchException("--debug works with QEMU and VMware only. Use --vm qemu.");
        }

        if (machine.Accelerator is not null && hypervisor is not Qemu)
        {
            throw new LaunchException("--accel works with QEMU only. Use --vm qemu.");
        }

        if (machine.Uefi && hypervisor is Bochs)
        {
            throw new LaunchException("Bochs has no UEFI firmware. Leave out --uefi, or use --vm qemu.");
        }

        if (hypervisor.RefuseNetwork(machine) is { } refusal)
        {
            throw new LaunchException(refusal);
        }

        hypervisor.Program.Locate();
    }

    private int Launch(ParseResult arguments, string lifeline)
    {
        using var session = new Session(lifeline, arguments.GetValue(_isPiped));
        string project = Path.GetFullPath(arguments.GetRequiredValue(_project));
        MachineSettings machine = _machine.Read(arguments, project);
        IHypervisor hypervisor = Choose(arguments.GetValue(_vm), needsDebugger: machine.Debugger is not null);
        SshAccess? ssh = SshAccess.Read(arguments, machine, hypervisor);
        Check(machine, hypervisor);
        foreach (string disk in machine.Disks)
        {
            DataDisk.EnsureExists(disk);
        }

        string Folder(string name) => Path.Combine(Path.GetDirectoryName(DataDisk.DefaultPath(project))!, name);
        if (!session.TakeOver(Folder("running"), machine.Disks, hypervisor is IMachineManager ? Folder(hypervisor.Name) : null))
        {
            return 0;
        }

        foreach (IMachineManager other in _hypervisors.OfType<IMachineManager>())
        {
            if (other != hypervisor && other.Program.Find() is not null)
            {
                other.Release(machine, Folder(other.Name), session);
            }
        }

        void ReleaseDisks() => (hypervisor as IMachineManager)?.Release(machine, Folder(hypervisor.Name), session);
        machine = ssh?.Prepare(machine, session.Console, ReleaseDisks) ?? machine;
        return hypervisor.Run(machine, Folder(hypervisor.Name), session);
    }

    /// <summary>With nothing installed the choice is the preferred one, whose absence is then explained.</summary>
    private IHypervisor Choose(string? option, bool needsDebugger)
    {
        if (option is not null)
        {
            return _hypervisors.Single(hypervisor => hypervisor.Name == option);
        }

        string? profile = ProfileChoice();
        IHypervisor[] fit = [.. _hypervisors.Where(hypervisor => hypervisor.CanDebug || !needsDebugger)];
        return fit.FirstOrDefault(hypervisor => hypervisor.Name == profile)
            ?? fit.FirstOrDefault(hypervisor => hypervisor.Program.Find() is not null)
            ?? fit[0];
    }

    /// <summary>Launch profiles choose by a variable, as <c>dotnet run</c> drops their arguments when the project has its own.</summary>
    private string? ProfileChoice() => Host.Variable("COSMOS_VM") switch
    {
        null => null,
        var name when Names.Contains(name) => name,
        var name => throw new LaunchException($"COSMOS_VM is '{name}', but must be one of: {string.Join(", ", Names)}."),
    };
}
