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
    private const byte TransmitterIdle = 0x40;
    private const int MaxPolls = 1_000_000;

    private static bool s_isStuck;
    private static bool s_isInitialized;

    public static void Write(byte unit)
    {
        if (!s_isInitialized)
        {
            Initialize();
        }

        if (unit == '\n')
        {
            Write((byte)'\r');
        }

        WaitFor(TransmitterEmpty);
        Instructions.WritePort8(Data, unit);
    }

    // Not at boot, since VirtualBox empties the receiver at each of these writes, and input may be waiting there.
    private static void Initialize()
    {
        s_isInitialized = true;
        WaitFor(TransmitterIdle);
        Instructions.WritePort8(LineControl, DivisorAccess);
        Instructions.WritePort8(Data, Divisor115200);
        Instructions.WritePort8(DivisorHigh, 0);
        Instructions.WritePort8(LineControl, EightBitsNoParity);
    }

    private static void WaitFor(byte status)
    {
        for (int polls = 0; !s_isStuck && (Instructions.ReadPort8(LineStatus) & status) == 0; polls++)
        {
            s_isStuck = polls == MaxPolls;
        }
    }
}
