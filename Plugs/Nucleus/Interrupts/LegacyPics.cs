namespace CosmosKernel.Nucleus.Interrupts;

/// <summary>The two 8259 interrupt controllers, which the I/O APIC replaces.</summary>
internal static class LegacyPics
{
    private const ushort PrimaryPort = 0x20;
    private const ushort SecondaryPort = 0xA0;
    private const byte BeginInitialization = 0x11;
    private const byte CascadePin = 2;
    private const byte Mode8086 = 1;
    private const byte Pins = 8;

    public static void Mask()
    {
        Mask(PrimaryPort, Vectors.FirstLegacy, 1 << CascadePin);
        Mask(SecondaryPort, Vectors.FirstLegacy + Pins, CascadePin);
    }

    private static void Mask(ushort commandPort, byte firstVector, byte cascade)
    {
        ushort dataPort = (ushort)(commandPort + 1);
        Instructions.WritePort8(commandPort, BeginInitialization);
        Instructions.WritePort8(dataPort, firstVector);
        Instructions.WritePort8(dataPort, cascade);
        Instructions.WritePort8(dataPort, Mode8086);
        Instructions.WritePort8(dataPort, byte.MaxValue);
    }
}
