namespace CosmosKernel.Devices;

/// <summary>A function's MSI capability (PCI Local Bus Specification 3.0, section 6.8.1), used for one message.</summary>
internal sealed class MsiPath(PciDevice device, int capability) : InterruptPath
{
    public const byte CapabilityId = 0x05;

    private const int Control = 0x02;
    private const int Address = 0x04;
    private const int UpperAddress = 0x08;
    private const int ShortData = 0x08;
    private const int LongData = 0x0C;
    private const int MaskAfterData = 4;
    private const ushort Enable = 1 << 0;
    private const ushort MessageCount = 7 << 4;
    private const ushort HasLongAddress = 1 << 7;
    private const ushort HasMask = 1 << 8;

    public override InterruptKinds Kind => InterruptKinds.Msi;

    public static void Disable(PciFunction function, int capability) =>
        function.Write16(capability + Control, (ushort)(function.Read16(capability + Control) & ~Enable));

    /// <summary>A change of CPU alters only the address, in one write, so no message goes astray.</summary>
    public override void Open(InterruptMessage message)
    {
        PciFunction function = device.Function;
        device.PrepareDma();
        ushort control = function.Read16(capability + Control);
        bool isLong = (control & HasLongAddress) != 0;
        int data = capability + (isLong ? LongData : ShortData);
        function.Write32(capability + Address, message.Address);
        if (isLong)
        {
            function.Write32(capability + UpperAddress, 0);
        }

        function.Write16(data, message.Data);
        if ((control & HasMask) != 0)
        {
            function.Write32(data + MaskAfterData, 0);
        }

        function.Write16(capability + Control, (ushort)((control & ~MessageCount) | Enable));
    }

    public override void Close() => Disable(device.Function, capability);
}
