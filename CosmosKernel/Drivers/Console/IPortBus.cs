namespace CosmosKernel.Drivers.ConsoleDevices;

/// <summary>The I/O ports, or a model of a device in tests.</summary>
internal interface IPortBus
{
    byte Read(int port);

    void Write(int port, int value);
}
