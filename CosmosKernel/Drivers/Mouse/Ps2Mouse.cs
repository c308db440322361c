using CosmosKernel.Drivers.ConsoleDevices;

namespace CosmosKernel.Drivers.Mouse;

/// <summary>The mouse on the second PS/2 port. It uses the keyboard's ports, and is off until somebody starts it.</summary>
internal sealed class Ps2Mouse(Action<MousePacket> receiver) : LegacyDriver
{
    private const int Irq = 12;
    private const byte Identify = 0xF2;
    private const byte SetSampleRate = 0xF3;
    private const byte EnableReporting = 0xF4;
    private const byte SetDefaults = 0xF6;
    private const byte SamplesPerSecond = 100;

    private MouseProtocol? _protocol;

    // A mouse switches to a longer packet when it is given these sample rates in a row.
    private static ReadOnlySpan<byte> WheelKnock => [200, 100, 80];

    private static ReadOnlySpan<byte> FiveButtonKnock => [200, 200, 80];

    /// <summary>Starts the machine's mouse, which then reports on a driver's thread. Returns null if there is none.</summary>
    public static MouseProtocol? Start(Action<MousePacket> report)
    {
        var driver = new Ps2Mouse(report);
        DeviceManager.Add("mouse", driver);
        return driver._protocol;
    }

    public static MouseProtocol? Connect(Ps2Controller controller, TimeProvider time, Action<MousePacket> report)
    {
        if (!controller.StartSecondPort() || !controller.CommandSecondPort(SetDefaults))
        {
            return null;
        }

        MouseProtocol protocol = Knock(controller, WheelKnock);
        protocol = protocol == MouseProtocol.Wheel ? Knock(controller, FiveButtonKnock) : protocol;
        SetRate(controller, SamplesPerSecond);
        var decoder = new MouseDecoder(protocol, time);
        controller.SecondPortReceived += next =>
        {
            if (decoder.Decode(next) is { } packet)
            {
                report(packet);
            }
        };
        return controller.CommandSecondPort(EnableReporting) ? protocol : null;
    }

    protected override void Start(Device device)
    {
        if (Ps2Driver.Controller is not { } controller || Connect(controller, TimeProvider.System, receiver) is not { } protocol)
        {
            device.Log("none answers");
            return;
        }

        device.GetIsaInterrupt(Irq).Attach(controller.Serve);
        controller.Serve();
        _protocol = protocol;
    }

    private static MouseProtocol Knock(Ps2Controller controller, ReadOnlySpan<byte> rates)
    {
        foreach (byte rate in rates)
        {
            SetRate(controller, rate);
        }

        Span<byte> id = [0];
        return controller.CommandSecondPort(Identify, id) && (MouseProtocol)id[0] is MouseProtocol.Wheel or MouseProtocol.FiveButtons
            ? (MouseProtocol)id[0]
            : MouseProtocol.Plain;
    }

    private static void SetRate(Ps2Controller controller, byte rate)
    {
        if (controller.CommandSecondPort(SetSampleRate))
        {
            controller.CommandSecondPort(rate);
        }
    }
}
