using CosmosKernel.Builder.Launch;

namespace CosmosKernel.Tests.Booted.Machines;

/// <summary>The closest that QEMU comes to what VirtualBox and VMware present to an "Other 64-bit" guest.</summary>
internal static class Imitations
{
    /// <summary>64 MB, one CPU that hides the hypervisor and 1 GB pages, no HPET, 4 MB of video memory and an idle PCnet card.</summary>
    public static MachineSpec VirtualBox(string disk) => new()
    {
        Chipset = "pc,hpet=off",
        CpuModel = "max,-pdpe1gb,-hypervisor,-la57",
        Cpus = 1,
        MemoryMB = 64,
        Disks = [disk],
        Extra = ["-rtc", "base=localtime", "-vga", "std", "-global", "VGA.vgamem_mb=4", "-device", "pcnet,romfile="],
    };

    /// <summary>APIC ids 0 and 2 among 128 slots, an I/O APIC without an EOI register, and AHCI and an idle e1000 behind a bridge.</summary>
    public static MachineSpec VMware(string disk) => new()
    {
        CpuModel = "max,-la57",
        Topology = "1,sockets=64,cores=2,maxcpus=128",
        Extra =
        [
            "-device", "max-x86_64-cpu,socket-id=1,core-id=0,thread-id=0", "-global", "ioapic.version=0x11", "-vga", "vmware", "-rtc", "base=localtime",
            "-device", "pci-bridge,id=bridge,chassis_nr=1,addr=0x11,shpc=off", "-device", "e1000-82545em,bus=bridge,addr=1,romfile=",
            .. Ahci(VmdkDescriptor.EnsureBeside(disk), "vmdk", ",bus=bridge,addr=4"),
        ],
    };

    public static string[] Ahci(string disk, string format = "raw", string place = "") =>
        ["-device", $"ahci,id=sata{place}", "-drive", $"if=none,id=data,format={format},file={Qemu.Escape(disk)}", "-device", "ide-hd,drive=data,bus=sata.0"];
}
