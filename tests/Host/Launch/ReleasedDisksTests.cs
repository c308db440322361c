using System.Security.Cryptography;
using System.Text;

namespace CosmosKernel.Tests.Host.Launch;

/// <summary>A <c>disks</c> folder as the launcher of release 0.1.0 left it. What is written here must never change.</summary>
public sealed class ReleasedDisksTests : VirtualBoxTestBase
{
    private const string Descriptor = """
        # Disk DescriptorFile
        version=1
        CID=fffffffe
        parentCID=ffffffff
        createType="monolithicFlat"

        # Extent description
        RW 2048 FLAT "disk0.img" 0

        ddb.virtualHWVersion = "14"
        ddb.adapterType = "ide"
        ddb.geometry.cylinders = "2"
        ddb.geometry.heads = "16"
        ddb.geometry.sectors = "63"

        """;

    private const string Vmx = """
        .encoding = "UTF-8"
        config.version = "8"
        virtualHW.version = "14"
        guestOS = "other-64"
        displayName = "Os"
        annotation = "Created by CosmosKernel."
        firmware = "bios"
        numvcpus = "2"
        memsize = "512"
        hpet0.present = "TRUE"
        rtc.diffFromUTC = "0"
        floppy0.present = "FALSE"
        pciBridge0.present = "TRUE"
        bios.bootOrder = "cdrom,hdd"
        msg.autoAnswer = "TRUE"
        ide1:0.present = "TRUE"
        ide1:0.deviceType = "cdrom-image"
        ide1:0.fileName = "../../Os.iso"
        serial0.present = "TRUE"
        serial0.fileType = "file"
        serial0.fileName = "com1.log"
        serial0.pipe.endPoint = "server"
        sata0.present = "TRUE"
        sata0:0.present = "TRUE"
        sata0:0.fileName = "../disk0.img.vmdk"
        sata0:1.present = "FALSE"
        sata0:1.fileName = ""
        sata0:2.present = "FALSE"
        sata0:2.fileName = ""

        """;

    private readonly byte[] _image = new byte[1 << 20];

    public ReleasedDisksTests()
    {
        "the user's"u8.CopyTo(_image);
        Directory.CreateDirectory(Host.PathOf("disks/vmware"));
        File.WriteAllBytes(Host.Disk, _image);
        File.WriteAllText(Host.Disk + ".vmdk", Descriptor);
        File.WriteAllText(Host.PathOf("disks/vmware/Os.vmx"), Vmx);
    }

    [Fact]
    public void Its_VirtualBox_machine_goes_on_with_its_snapshot_and_its_files()
    {
        string folder = Host.PathOf("disks/virtualbox");
        string name = $"Os-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(folder)))[..6]}";
        VirtualBox.Run("createvm", "--name", name, "--ostype", "Other_64", "--basefolder", folder, "--register");
        VirtualBox.Run("storagectl", name, "--name", "IDE", "--add", "ide");
        VirtualBox.Run("storagectl", name, "--name", "SATA", "--add", "sata", "--portcount", "3");
        VirtualBox.Run("storageattach", name, "--storagectl", "IDE", "--port", "1", "--device", "0", "--medium", Host.Iso);
        VirtualBox.Run("storageattach", name, "--storagectl", "SATA", "--port", "0", "--device", "0", "--medium", Host.Disk + ".vmdk");
        VirtualBox.Run("snapshot", name, "take", "mine");
        VirtualBox.FileToWrite = "kept";
        VirtualBox.Run("startvm", name, "--type", "gui");

        Launch();
        Assert.Same(Machine, Assert.Single(VirtualBox.Machines));
        Assert.Equal(["kept"], Files);
        Assert.Equal(_image, File.ReadAllBytes(Host.Disk));
    }

    [Fact]
    public void VMware_and_QEMU_get_its_disk_unchanged()
    {
        Host.Install("vmrun");
        Host.Succeed("--vm", "vmware");
        Assert.Contains($"|start|{Host.PathOf("disks/vmware/Os.vmx")}|", string.Join('\n', Host.Calls));
        Assert.Contains("sata0:0.fileName = \"../disk0.img.vmdk\"", File.ReadLines(Host.PathOf("disks/vmware/Os.vmx")));

        Host.Install("qemu-system-x86_64");
        Host.Succeed("--vm", "qemu");
        Assert.Contains($"file={Host.Disk.Replace(",", ",,")},format=raw,if=ide,index=0", Host.Calls[^1]);
        Assert.Equal(Descriptor, File.ReadAllText(Host.Disk + ".vmdk"));
        Assert.Equal(_image, File.ReadAllBytes(Host.Disk));
    }
}
