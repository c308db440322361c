using CosmosKernel.Devices;

namespace CosmosKernel.Tests.Kernel.Devices;

/// <summary>Drivers that are made of a lambda, on a machine with an edu device for each check that needs one.</summary>
internal static class Bench
{
    /// <summary>Slots that are four apart share a line.</summary>
    public const string Machine = "-device edu,addr=8 -device edu,addr=9 -device edu,addr=a -device edu,addr=b -device edu,addr=c "
        + "-device edu,addr=d -device virtio-rng-pci,addr=e,vectors=3 -device edu,addr=f "
        + "-chardev null,id=second -device isa-serial,chardev=second,index=1";

    public const int EduCauses = 0x24, EduRaise = 0x60, EduAcknowledge = 0x64;

    public static PciFunction Function(int slot) => DeviceManager.PciFunctions.Single(function => $"{function}" == $"00:{slot:x2}.0");

    public static void AddPci(string name, int slot, Action<PciDevice> start) => DeviceManager.Add(name, new OnPci(Function(slot), start));

    public static PciDevice TakePci(string name, int slot)
    {
        PciDevice taken = null;
        AddPci(name, slot, device => taken = device);
        return taken;
    }

    public static void AddLegacy(string name, Action<Device> start) => DeviceManager.Add(name, new Legacy(start));

    private sealed class OnPci(PciFunction wanted, Action<PciDevice> start) : PciDriver
    {
        protected override bool Probe(PciFunction function) => function == wanted;

        protected override void Start(PciDevice device) => start(device);
    }

    private sealed class Legacy(Action<Device> start) : LegacyDriver
    {
        protected override void Start(Device device) => start(device);
    }
}
