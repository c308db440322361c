namespace CosmosKernel.Tests.Booted.Harness;

/// <summary>A machine to boot. Tests that ask <see cref="SharedMachines"/> for equal ones get the same boot.</summary>
internal sealed record MachineSpec
{
    public string Image { get; init; } = Images.Shipped;

    public Emulator Emulator { get; init; }

    public int Cpus { get; init; } = 2;

    public int MemoryMB { get; init; } = 256;

    /// <summary>QEMU's <c>-machine</c>.</summary>
    public string Chipset { get; init; } = "pc";

    /// <summary>QEMU's <c>-cpu</c>.</summary>
    public string CpuModel { get; init; } = "max";

    /// <summary>QEMU's <c>-smp</c>, where <see cref="Cpus"/> cannot say it.</summary>
    public string Topology { get; init; }

    public bool Uefi { get; init; }

    public BootMedium Medium { get; init; }

    /// <summary>Up to three raw images: IDE disks on <c>pc</c> and in Bochs, AHCI disks on <c>q35</c>.</summary>
    public string[] Disks { get; init; } = [];

    /// <summary>What the card is plugged into, in QEMU. Without one, the machine has no card.</summary>
    public TestNetwork Network { get; init; }

    /// <summary>QEMU's <c>-device</c> for the card, with any properties.</summary>
    public string Card { get; init; } = "virtio-net-pci";

    public bool StartsUnplugged { get; init; }

    /// <summary>Further arguments for QEMU, or further lines of configuration for Bochs.</summary>
    public string[] Extra { get; init; } = [];

    /// <summary>Lets QEMU boot again after a reset. Otherwise it stops there, so that a triple fault can be examined.</summary>
    public bool BootsAfterReset { get; init; }

    public bool IsSameAs(MachineSpec other) =>
        Disks.SequenceEqual(other.Disks)
        && Extra.SequenceEqual(other.Extra)
        && this with { Disks = other.Disks, Extra = other.Extra } == other;
}
