namespace CosmosKernel.Drivers.ConsoleDevices;

/// <summary>The ports that a driver has claimed, by their numbers on the machine.</summary>
internal sealed class MachinePortBus(params PortRange[] ranges) : IPortBus
{
    public byte Read(int port) => Find(port).Read8(0);

    public void Write(int port, int value) => Find(port).Write8(0, (byte)value);

    private PortRange Find(int port)
    {
        foreach (PortRange range in ranges)
        {
            if (port >= range.First && port < range.First + range.Count)
            {
                return range.Slice(port - range.First, 1);
            }
        }

        throw new ArgumentOutOfRangeException(nameof(port), $"Port 0x{port:X} has not been claimed.");
    }
}
