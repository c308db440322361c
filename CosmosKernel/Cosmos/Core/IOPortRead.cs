namespace Cosmos.Core;

public class IOPortRead(ushort aBase, ushort aOffset = 0) : IOPortBase((ushort)(aBase + aOffset))
{
    public byte Byte => IOPort.Read8(Port);

    public ushort Word => IOPort.Read16(Port);

    public uint DWord => IOPort.Read32(Port);
}
