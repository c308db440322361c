using CosmosKernel.Tests.Host.Storage;

namespace CosmosKernel.Tests.Booted.Storage;

/// <summary>Like Hyper-V's Generation 2, QEMU's <c>microvm</c> has no PS/2 or PCI, and boots from a bus that we cannot drive.</summary>
public class NoPciTests : DiskTest
{
    [Fact]
    public void The_console_names_Generation_1_and_IDE_on_ISA_still_works()
    {
        const string Firmware = "/usr/share/seabios/bios-microvm.bin";
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The firmware that boots a CD on it is in Debian's package seabios.");
        TestVolume volume = NewVolume(4, 12);
        string[] command =
        [
            $"{Patience.Limit.TotalSeconds}", "qemu-system-x86_64", "-machine", "microvm,acpi=on,pcie=off,rtc=on,pit=on,pic=on",
            "-cpu", "max", "-m", "64", "-nodefaults", "-nic", "none", "-display", "none", "-no-reboot", "-serial", "stdio",
            "-bios", Firmware, "-drive", $"if=none,id=boot,format=raw,media=cdrom,file={Images.Shipped}",
            "-device", "virtio-scsi-device", "-device", "scsi-cd,drive=boot,bootindex=0",
            "-drive", $"if=none,id=data,format=raw,file={volume.Image}", "-device", "isa-ide", "-device", "ide-hd,drive=data",
        ];
        string console = Tool.Run("timeout", command, "echo kept > /disk0/note; reboot\n", mustSucceed: true);
        Assert.Contains("In Hyper-V, create a new machine and choose Generation 1.", console);
        Assert.Equal("kept\n", volume.ReadText("note"));
    }
}
