namespace CosmosKernel.Devices;

/// <summary>Names for the classes, the common vendors and the devices of virtual machines. The full list would double the image.</summary>
internal static class PciNames
{
    /// <summary>For example "SATA controller: Intel ICH9 AHCI".</summary>
    public static string Describe(PciFunction function)
    {
        string product = $"{VendorOf(function.VendorId)} {DeviceOf(function.VendorId, function.DeviceId)}";
        return $"{ClassOf(function.Class, function.Subclass)}: {product}".TrimEnd(' ', ':');
    }

    public static string ClassOf(byte baseClass, byte subclass) => (baseClass, subclass) switch
    {
        (0x01, 0x00) => "SCSI controller",
        (0x01, 0x01) => "IDE controller",
        (0x01, 0x04) => "RAID controller",
        (0x01, 0x06) => "SATA controller",
        (0x01, 0x07) => "SAS controller",
        (0x01, 0x08) => "NVMe controller",
        (0x01, _) => "Storage controller",
        (0x02, 0x00) => "Ethernet controller",
        (0x02, _) => "Network controller",
        (0x03, 0x00) => "VGA controller",
        (0x03, _) => "Display controller",
        (0x04, 0x01 or 0x03) => "Audio device",
        (0x04, _) => "Multimedia device",
        (0x05, _) => "Memory controller",
        (0x06, 0x00) => "Host bridge",
        (0x06, 0x01) => "ISA bridge",
        (0x06, 0x04) => "PCI bridge",
        (0x06, 0x07) => "CardBus bridge",
        (0x06, _) => "Bridge",
        (0x07, 0x00) => "Serial port",
        (0x07, _) => "Communication controller",
        (0x08, 0x05) => "SD host controller",
        (0x08, 0x06) => "IOMMU",
        (0x08, _) => "System peripheral",
        (0x09, _) => "Input device",
        (0x0A, _) => "Docking station",
        (0x0B, _) => "Processor",
        (0x0C, 0x00) => "FireWire controller",
        (0x0C, 0x03) => "USB controller",
        (0x0C, 0x05) => "SMBus controller",
        (0x0C, _) => "Serial bus controller",
        (0x0D, _) => "Wireless controller",
        (0x10, _) => "Encryption controller",
        (0x11, _) => "Signal processor",
        (0x12, _) => "Accelerator",
        _ => $"Class {baseClass:x2}{subclass:x2}",
    };

    private static string VendorOf(ushort vendor) => vendor switch
    {
        0x1000 => "LSI",
        0x1002 or 0x1022 => "AMD",
        0x1013 => "Cirrus Logic",
        0x106B => "Apple",
        0x10DE => "NVIDIA",
        0x10EC => "Realtek",
        0x1106 => "VIA",
        0x11AB or 0x1B4B => "Marvell",
        0x1234 or 0x1B36 => "QEMU",
        0x1274 => "Ensoniq",
        0x1414 => "Microsoft",
        0x144D => "Samsung",
        0x14C3 => "MediaTek",
        0x14E4 => "Broadcom",
        0x15AD => "VMware",
        0x168C or 0x1969 => "Qualcomm Atheros",
        0x1AF4 => "Virtio",
        0x1B21 => "ASMedia",
        0x8086 => "Intel",
        0x80EE => "VirtualBox",
        _ => "",
    };

    private static string DeviceOf(ushort vendor, ushort device) => (vendor, device) switch
    {
        (0x1022, 0x2000) => "PCnet",
        (0x10EC, 0x8139) => "RTL8139",
        (0x1234, 0x1111) => "standard VGA",
        (0x15AD, 0x0405) => "SVGA II",
        (0x15AD, 0x07A0) or (0x1B36, 0x000C) => "PCI Express root port",
        (0x15AD, 0x07B0) => "VMXNET3",
        (0x15AD, 0x07E0) => "AHCI",
        (0x1AF4, 0x1000 or 0x1041) => "network",
        (0x1AF4, 0x1001 or 0x1042) => "block",
        (0x80EE, 0xBEEF) => "graphics",
        (0x80EE, 0xCAFE) => "guest service",
        (0x8086, 0x1004) => "82543GC",
        (0x8086, 0x100E) => "82540EM",
        (0x8086, 0x100F) => "82545EM",
        (0x8086, 0x10D3) => "82574L",
        (0x8086, 0x1237) => "440FX",
        (0x8086, 0x2829) => "ICH8M AHCI",
        (0x8086, 0x2918 or 0x2930) => "ICH9",
        (0x8086, 0x2922) => "ICH9 AHCI",
        (0x8086, 0x29C0) => "Q35",
        (0x8086, 0x7000 or 0x7010 or 0x7020) => "PIIX3",
        (0x8086, 0x7110 or 0x7111 or 0x7112) => "PIIX4",
        (0x8086, 0x7113) => "PIIX4 power management",
        (0x8086, 0x7190 or 0x7191) => "440BX",
        _ => "",
    };
}
