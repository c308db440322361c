using CosmosKernel.Abi;

namespace CosmosKernel.Devices;

/// <summary>A wire. A PCI function can be kept off it, which frees it for the others that share it.</summary>
internal sealed class LinePath(InterruptSource source, PciFunction? function = null) : InterruptPath
{
    public override InterruptKinds Kind => InterruptKinds.Line;

    public override InterruptSource? Source => source;

    public override void Open(InterruptMessage message) => function?.Switch(PciCommand.InterruptDisable, isOn: false);

    public override void Close() => function?.Switch(PciCommand.InterruptDisable, isOn: true);
}
