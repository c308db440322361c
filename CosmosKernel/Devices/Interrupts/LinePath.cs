using CosmosKernel.Abi;

namespace CosmosKernel.Devices;

/// <summary>A wire. A PCI function can be kept off it, which frees it for the others that share it.</summary>
internal sealed class LinePath(InterruptSource source, PciFunction? function = null) : InterruptPath
{
    public override InterruptKinds Kind => InterruptKinds.Line;

    public override InterruptSource? Source => source;

    /// <summary>QEMU's I/O APIC misses a level that rose before its entry was set up, so the pin is made to rise again.</summary>
    public override void Open(InterruptMessage message)
    {
        Close();
        function?.Switch(PciCommand.InterruptDisable, isOn: false);
    }

    public override void Close() => function?.Switch(PciCommand.InterruptDisable, isOn: true);
}
