namespace CosmosKernel.Nucleus.Time;

/// <summary>Channel 2 of the 8254 timer, in mode 0, the one mode on which all hypervisors agree.</summary>
internal readonly struct Pit : IReferenceTimer
{
    private const ushort Channel0Port = 0x40;
    private const ushort Channel2Port = 0x42;
    private const ushort CommandPort = 0x43;
    private const ushort GatePort = 0x61;
    private const byte Channel0OneShot = 0x30;
    private const byte Channel2OneShot = 0xB0;
    private const byte Channel2Latch = 0x80;
    private const byte Gate = 1 << 0;
    private const byte Speaker = 1 << 1;

    public double Frequency => 1_193_182;

    public uint Mask => ushort.MaxValue;

    public static Pit Start()
    {
        // The BIOS leaves channel 0 ticking, which costs the host time even while its line is masked.
        Load(Channel0OneShot, Channel0Port);
        Instructions.WritePort8(GatePort, (byte)((Instructions.ReadPort8(GatePort) & ~Speaker) | Gate));
        Load(Channel2OneShot, Channel2Port);
        return default;
    }

    public uint Read()
    {
        Instructions.WritePort8(CommandPort, Channel2Latch);
        uint low = Instructions.ReadPort8(Channel2Port);
        uint high = Instructions.ReadPort8(Channel2Port);
        return Mask - ((high << 8) | low);
    }

    private static void Load(byte command, ushort port)
    {
        Instructions.WritePort8(CommandPort, command);
        Instructions.WritePort8(port, byte.MaxValue);
        Instructions.WritePort8(port, byte.MaxValue);
    }
}
