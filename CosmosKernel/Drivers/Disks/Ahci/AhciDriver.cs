namespace CosmosKernel.Drivers.Disks;

[Driver("ahci")]
internal sealed class AhciDriver : PciDriver
{
    private const byte SataSubclass = 0x06;
    private const byte AhciInterface = 0x01;

    protected override bool Probe(PciFunction function) =>
        function is { Class: StorageClass.Code, Subclass: SataSubclass, ProgrammingInterface: AhciInterface };

    protected override void Start(PciDevice device) => new AhciController(device).OfferDrives();
}
