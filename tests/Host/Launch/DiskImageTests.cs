using System.Xml.Linq;
using CosmosKernel.Builder.Image;
using CosmosKernel.Builder.Launch;
using CosmosKernel.Builder.Tools;

namespace CosmosKernel.Tests.Host.Launch;

/// <summary>What is written for hypervisors and firmware, as other programs read it.</summary>
public sealed class DiskImageTests : IDisposable
{
    private readonly StandInHost _host = new();

    public void Dispose() => _host.Dispose();

    [Fact]
    public void The_vmx_shows_the_data_disk_and_survives_a_rebuild()
    {
        ReadyMachines.Write(_host.Iso, _host.PathOf(""));
        string vmx = _host.PathOf("Os.vmx");
        Assert.Contains("sata0:0.fileName = \"disks/disk0.img.vmdk\"", File.ReadLines(vmx));
        Check("qemu-img", "compare", "-f", "vmdk", "-F", "raw", _host.Disk + ".vmdk", _host.Disk);

        File.WriteAllText(vmx, "changed");
        ReadyMachines.Write(_host.Iso, _host.PathOf(""));
        Assert.Equal("changed", File.ReadAllText(vmx));
    }

    [Fact]
    public void A_descriptor_follows_the_size_of_its_image_and_keeps_its_identity()
    {
        string image = _host.PathOf("a.img");
        File.WriteAllBytes(image, new byte[1 << 20]);
        string descriptor = VmdkDescriptor.EnsureBeside(image);
        File.AppendAllLines(descriptor, ["ddb.uuid.image=\"1234\""]);
        File.WriteAllBytes(image, new byte[2 << 20]);

        VmdkDescriptor.EnsureBeside(image);
        Assert.Contains("(2097152 bytes)", Check("qemu-img", "info", descriptor));
        Assert.Contains("ddb.uuid.image=\"1234\"", File.ReadLines(descriptor));

        File.WriteAllText(descriptor, "KDMV");
        Assert.Throws<LaunchException>(() => VmdkDescriptor.EnsureBeside(image));
    }

    [Fact]
    public void The_appliance_holds_what_it_describes()
    {
        string ova = _host.PathOf("Os.ova"), raw = _host.PathOf("raw.img");
        Appliance.Write(ova, new MachineSettings(_host.Iso));
        string[] files = Check("tar", "-xvf", ova, "-C", _host.PathOf("")).Split('\n', StringSplitOptions.RemoveEmptyEntries);

        XNamespace ovf = "http://schemas.dmtf.org/ovf/envelope/1";
        XDocument description = XDocument.Load(_host.PathOf(files[0]));
        Assert.Equal(files[1..], description.Descendants(ovf + "File").Select(file => (string)file.Attribute(ovf + "href")));
        Assert.Equal("a disc", File.ReadAllText(_host.PathOf(files[1])));
        Check("qemu-img", "convert", "-f", "vmdk", "-O", "raw", _host.PathOf(files[2]), raw);
        Assert.Contains("32 bit entries", Check("fsck.fat", "-nv", raw));
    }

    /// <summary>By the rules of VirtualBox's Appliance::i_importVBoxMachine and MachineConfigFile::readHardware.</summary>
    [Fact]
    public void The_appliance_imports_with_UTC_enough_video_memory_no_logo_NAT_and_both_its_media()
    {
        Appliance.Write(_host.PathOf("Os.ova"), new MachineSettings(_host.Iso));
        XElement envelope = XElement.Parse(Check("tar", "-xOf", _host.PathOf("Os.ova"), "machine.ovf"));
        XNamespace ovf = envelope.Name.Namespace, vbox = "http://www.virtualbox.org/ovf/machine";

        // Without this element, the guest type's defaults apply: local time and 4 MB.
        XElement machine = Assert.Single(envelope.Element(ovf + "VirtualSystem").Elements(vbox + "Machine"));
        string Setting(string path) => (string)path.Split('/')[..^1]
            .Aggregate(machine.Element(ovf + "Hardware"), (parent, child) => parent.Element(ovf + child))
            .Attribute(path.Split('/')[^1]);
        Assert.Equal(
            ["UTC", "16", "true", "true", "0", "Disabled", "true", "82540EM", "true"],
            ((string[])
            [
                "RTC/localOrUTC", "Display/VRAMSize", "CPU/LongMode/enabled", "BIOS/IOAPIC/enabled", "BIOS/Logo/displayTime",
                "BIOS/BootMenu/mode", "Network/Adapter/enabled", "Network/Adapter/type", "Network/Adapter/NAT/localhost-reachable",
            ]).Select(Setting));

        // It compares the ids as text: a disk's has no braces.
        string Attached(string type) => Guid.Parse((string)machine.Descendants(ovf + "AttachedDevice")
            .Single(device => (string)device.Attribute("type") == type).Element(ovf + "Image").Attribute("uuid")).ToString();
        IEnumerable<string> declared = envelope.Descendants(ovf + "Disk").Select(disk => (string)disk.Attribute(vbox + "uuid"));
        Assert.Equal([Attached("DVD"), Attached("HardDisk")], declared);
        Assert.True(Guid.TryParse((string)machine.Attribute("uuid"), out _));
        Assert.Equal("Os", (string)machine.Attribute("name"));
    }

    [Fact]
    public void A_compressed_disk_reads_back_the_same()
    {
        byte[] disk = new byte[33 << 20];
        var random = new Random(1);
        random.NextBytes(disk.AsSpan(70_000, 200_000));
        random.NextBytes(disk.AsSpan(^100));
        File.WriteAllBytes(_host.PathOf("a.img"), disk);
        File.WriteAllBytes(_host.PathOf("a.vmdk"), StreamVmdk.Convert(new MemoryStream(disk), "a.vmdk"));
        Check("qemu-img", "compare", "-f", "vmdk", "-F", "raw", _host.PathOf("a.vmdk"), _host.PathOf("a.img"));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5_000_001)]
    [InlineData(34_000_000)]
    public void The_UEFI_partition_holds_the_loader(int length)
    {
        byte[] program = new byte[length];
        new Random(1).NextBytes(program);
        string volume = _host.PathOf("uefi.img"), copy = _host.PathOf("copy");
        File.WriteAllBytes(volume, UefiPartition.Create(program, [.. "advice"u8]));

        Assert.Contains("16 bit entries", Check("fsck.fat", "-nv", volume));
        Check("mcopy", "-i", volume, "::EFI/BOOT/BOOTX64.EFI", copy);
        Assert.True(program.AsSpan().SequenceEqual(File.ReadAllBytes(copy)));
        Assert.Equal("advice", Check("mtype", "-i", volume, "::EFI/BOOT/BOOTIA32.EFI"));
    }

    private static string Check(string program, params string[] arguments)
    {
        ToolResult result = Tool.Run(program, arguments);
        Assert.True(result.Succeeded, result.Output);
        return result.Output;
    }
}
