using System.Text;
using CosmosKernel.Abi;
using CosmosKernel.Core;
using CosmosKernel.Drivers.Pci;
using CosmosKernel.Terminal;
using CosmosKernel.Terminal.Rendering;

namespace CosmosKernel.Drivers.ConsoleDevices;

/// <summary>Joins the screen, COM1, the keyboard and the speaker into one session. Any of them may be missing.</summary>
internal static class ConsoleHardware
{
    private const int Com1Port = 0x3F8;
    private const int Com1Irq = 4;
    private const byte TransmitOn = 0x11;
    private const int KeyboardIrq = 1;
    private const int VgaPorts = 0x3B0;
    private const int VgaPortCount = 0x30;
    private const int ColumnsWithoutScreen = 80;
    private const int RowsWithoutScreen = 24;

    private static readonly TimeSpan SerialSendLimit = TimeSpan.FromSeconds(5);

    /// <summary>Null without a screen.</summary>
    public static ScreenPainter? Painter { get; private set; }

    /// <summary>Null if none has answered.</summary>
    public static Ps2Controller? Controller { get; private set; }

    public static TerminalSession Start()
    {
        var ports = new MachinePortBus();
        PortOwners.Claim(VgaPorts, VgaPortCount, "display");
        Renderer? renderer = FindScreen();
        var session = new TerminalSession(renderer?.Columns ?? ColumnsWithoutScreen, renderer?.Rows ?? RowsWithoutScreen, TimeProvider.System);
        PcSpeaker.ClaimPorts();
        session.Sounded += new PcSpeaker(ports).Play;
        StartSerial(ports, session);
        StartKeyboard(ports, session);
        if (MissingHardware.Explain(hasKeyboard: Controller is not null, PciConfiguration.HasBus) is { } advice)
        {
            session.Write(Encoding.UTF8.GetBytes(advice));
        }

        if (renderer is not null)
        {
            Painter = new ScreenPainter(session, renderer);
            Painter.Start();
        }

        return session;
    }

    private static unsafe Renderer? FindScreen()
    {
        BootStatistics boot = Statistics.Boot;
        FrameBufferInfo info = boot.FrameBuffer;
        if (info.PhysicalAddress == 0)
        {
            KernelLog.Write("screen: none");
            return null;
        }

        try
        {
            var layout = new PixelLayout(info.Width, info.Height, info.BytesPerRow, info.BytesPerPixel, info.RedShift, info.GreenShift, info.BlueShift);
            return new Renderer(new FrameBuffer(boot.Pixels, layout), new ConsoleFont(new ReadOnlySpan<byte>(boot.Font, boot.FontLength)));
        }
        catch (Exception error) when (error is NotSupportedException or InvalidDataException)
        {
            KernelLog.Write($"screen: {error.Message}");
            return null;
        }
    }

    private static void StartSerial(IPortBus ports, TerminalSession session)
    {
        var serial = new SerialPort(ports, Com1Port, SerialSendLimit, message => KernelLog.Write($"COM1: {message}"));
        if (!serial.Start(session.Input))
        {
            KernelLog.Write("COM1: none");
            return;
        }

        PortOwners.Claim(Com1Port, SerialPort.PortCount, "COM1");
        session.Mirrored += serial.Send;
        InterruptHandler.Attach(InterruptSource.Isa(Com1Irq), "COM1", () =>
        {
            serial.Receive(session.Input);
            session.LeaveHistory();
        });
        serial.EnableInterrupt();

        // Firmware eats early input, so the launcher holds piped input back until it sees this.
        serial.Send([TransmitOn]);
    }

    private static void StartKeyboard(IPortBus ports, TerminalSession session)
    {
        var controller = new Ps2Controller(ports);
        Ps2Controller.ClaimPorts();
        if (!controller.Start())
        {
            KernelLog.Write("keyboard: no PS/2 controller answers");
            return;
        }

        Controller = controller;
        new Ps2Keyboard(controller, session.Keys, TimeProvider.System).Start();
        InterruptHandler.Attach(InterruptSource.Isa(KeyboardIrq), "keyboard", controller.Serve);
        controller.Serve();
    }
}
