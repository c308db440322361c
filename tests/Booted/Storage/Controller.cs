using CosmosKernel.Builder.Launch;

namespace CosmosKernel.Tests.Booted.Storage;

/// <summary>A kind of disk controller in QEMU, by the name of our driver for it.</summary>
internal sealed record Controller(string Driver, string Chipset, string DiskPrefix, Func<int, string> Device)
{
    /// <summary>The CD is the third drive of the chipset's own controller.</summary>
    private static readonly Controller[] All =
    [
        new("ide", "pc", "ata", index => $"ide-hd,bus=ide.{index / 2},unit={(index == 0 ? 0 : 1)}"),
        new("ahci", "q35", "sata", index => $"ide-hd,bus=ide.{(index < 2 ? index : index + 1)}"),
        new("nvme", "q35", "nvme", index => $"nvme,serial=S{index}"),
        new("virtio-blk", "pc", "virtio", _ => "virtio-blk-pci"),
    ];

    public static TheoryData<string> Drivers => [.. All.Select(controller => controller.Driver)];

    public static Controller Of(string driver) => All.Single(controller => controller.Driver == driver);

    /// <summary>A machine with up to three raw images, whose drives QEMU calls data0, data1 and data2.</summary>
    public MachineSpec With(params string[] images) => new()
    {
        Chipset = Chipset,
        Extra = [.. images.SelectMany(Attach)],
    };

    private string[] Attach(string image, int index) =>
    [
        "-drive", $"if=none,id=data{index},format=raw,rerror=report,werror=report,file={Qemu.Escape(image)}",
        "-device", $"{Device(index)},drive=data{index}",
    ];
}
