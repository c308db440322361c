namespace CosmosKernel.Nucleus.Diagnostics;

/// <summary>COM1 by polling, for when no driver can be trusted.</summary>
internal static class PanicSerial
{
    private const ushort Data = 0x3F8;
    private const ushort DivisorHigh = Data + 1;
    private const ushort LineControl = Data + 3;
    private const ushort LineStatus = Data + 5;
    private const byte DivisorAccess = 0x80;
    private const byte EightBitsNoParity = 3;
    private const byte Divisor115200 = 1;
    private const byte TransmitterEmpty = 0x20;
    private const int MaxPolls = 1_000_000;

    private static bool s_isStuck;

    public static void Initialize()
    {
        Instructions.WritePort8(LineControl, DivisorAccess);
        Instructions.WritePort8(Data, Divisor115200);
        Instructions.WritePort8(DivisorHigh, 0);
        Instructions.WritePort8(LineControl, EightBitsNoParity);
    }

    public static void Write(byte unit)
    {
        if (unit == '\n')
        {
            Write((byte)'\r');
        }

        for (int polls = 0; !s_isStuck && (Instructions.ReadPort8(LineStatus) & TransmitterEmpty) == 0; polls++)
        {
            s_isStuck = polls == MaxPolls;
        }

        Instructions.WritePort8(Data, unit);
    }
}
