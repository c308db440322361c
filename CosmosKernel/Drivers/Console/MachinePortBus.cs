using CosmosKernel.Core;

namespace CosmosKernel.Drivers.ConsoleDevices;

/// <summary>The machine's own I/O ports.</summary>
internal sealed class MachinePortBus : IPortBus
{
    public byte Read(int port) => Ports.Read8((ushort)port);

    public void Write(int port, int value) => Ports.Write8((ushort)port, (byte)value);
}
