namespace Cosmos.Core;

public abstract class IOPortBase(ushort aPort)
{
    protected readonly ushort Port = aPort;
}
