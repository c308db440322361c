namespace CosmosKernel.Drivers.ConsoleDevices;

/// <summary>The PS/2 controller and its keyboard. Its ports are claimed even where none answers, as one can reset the machine.</summary>
[Driver("PS/2")]
internal sealed class Ps2Driver : LegacyDriver
{
    private const int KeyboardIrq = 1;

    /// <summary>For the mouse. Null if none has answered.</summary>
    public static Ps2Controller? Controller { get; private set; }

    protected override bool StartsBeforeMain => true;

    protected override void Start(Device device)
    {
        var ports = new MachinePortBus(device.ClaimPorts(Ps2Controller.DataPort, 1), device.ClaimPorts(Ps2Controller.CommandPort, 1));
        var controller = new Ps2Controller(ports);
        if (!controller.Start())
        {
            device.Log("no controller answers");
            return;
        }

        var keyboard = new Keyboard();
        device.Offer(keyboard);
        new Ps2Keyboard(controller, keyboard, TimeProvider.System).Start();
        Interrupt interrupt = device.GetIsaInterrupt(KeyboardIrq);
        interrupt.Name = "keyboard";
        interrupt.Attach(controller.Serve);
        controller.Serve();
        Controller = controller;
    }
}
