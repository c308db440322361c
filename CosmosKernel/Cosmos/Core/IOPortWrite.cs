namespace Cosmos.Core;

public class IOPortWrite(ushort aBase, ushort aOffset = 0) : IOPortBase((ushort)(aBase + aOffset))
{
    public byte Byte { set => IOPort.Write8(Port, value); }

    public ushort Word { set => IOPort.Write16(Port, value); }

    public uint DWord { set => IOPort.Write32(Port, value); }
}
