using CosmosKernel.Builder.Launch.Debugging;

namespace CosmosKernel.Builder.Launch;

/// <summary>The virtual machine to boot, whichever hypervisor runs it. All paths are absolute.</summary>
internal sealed record MachineSettings(string Iso)
{
    public const int DefaultCpus = 2;
    public const int DefaultMemoryMB = 512;

    public int Cpus { get; init; } = DefaultCpus;

    public int MemoryMB { get; init; } = DefaultMemoryMB;

    /// <summary>Raw images, in the order in which the guest finds them.</summary>
    public IReadOnlyList<string> Disks { get; init; } = [];

    public bool Uefi { get; init; }

    public bool Headless { get; init; }

    /// <summary>QEMU's, if an option names one.</summary>
    public string? Accelerator { get; init; }

    /// <summary>Where the machine waits for GDB, if it does.</summary>
    public DebugTarget? Debugger { get; init; }

    /// <summary>If no option names one, it is NAT where the hypervisor has that.</summary>
    public NetworkMode? Network { get; init; }

    public IReadOnlyList<PortForward> Forwards { get; init; } = [];

    public string Name => Path.GetFileNameWithoutExtension(Iso);
}
