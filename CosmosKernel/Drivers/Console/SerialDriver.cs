namespace CosmosKernel.Drivers.ConsoleDevices;

/// <summary>The console on the first serial port.</summary>
[Driver("COM1")]
internal sealed class SerialDriver : LegacyDriver
{
    private const int FirstPort = 0x3F8;
    private const int Irq = 4;
    private const byte TransmitOn = 0x11;

    protected override bool StartsBeforeMain => true;

    private static TimeSpan SendLimit => TimeSpan.FromSeconds(5);

    protected override void Start(Device device)
    {
        var ports = new MachinePortBus(device.ClaimPorts(FirstPort, SerialPort.PortCount));
        var serial = new SerialPort(ports, FirstPort, SendLimit, device.Log);
        if (!serial.IsPresent())
        {
            device.Log("none");
            return;
        }

        device.Offer(serial);
        serial.Start();
        device.GetIsaInterrupt(Irq).Attach(serial.Receive);
        serial.EnableInterrupt();

        // Firmware eats early input, so the launcher holds piped input back until it sees this.
        serial.Transmit([TransmitOn]);
    }
}
