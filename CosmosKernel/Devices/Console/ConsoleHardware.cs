using System.Text;
using CosmosKernel.Abi;
using CosmosKernel.Core;
using CosmosKernel.Terminal;
using CosmosKernel.Terminal.Rendering;

namespace CosmosKernel.Devices;

/// <summary>Joins the boot screen and the drivers' console devices into one session. Any of them may be missing.</summary>
internal static class ConsoleHardware
{
    private const int VgaPorts = 0x3B0;
    private const int VgaPortCount = 0x30;
    private const int ColumnsWithoutScreen = 80;
    private const int RowsWithoutScreen = 24;

    private static TerminalSession? _session;

    public static TerminalSession Session => _session ?? throw new InvalidOperationException("The console has not been started.");

    /// <summary>Null without a screen.</summary>
    public static ScreenPainter? Painter { get; private set; }

    public static unsafe ConsoleFont BootFont
    {
        get
        {
            BootStatistics boot = Statistics.Boot;
            return new ConsoleFont(new ReadOnlySpan<byte>(boot.Font, boot.FontLength));
        }
    }

    public static TerminalSession Start()
    {
        PortOwners.Claim(VgaPorts, VgaPortCount, "display");
        Renderer? renderer = FindScreen();
        _session = new TerminalSession(renderer?.Columns ?? ColumnsWithoutScreen, renderer?.Rows ?? RowsWithoutScreen, TimeProvider.System);
        if (renderer is not null)
        {
            Painter = new ScreenPainter(_session, renderer);
            Painter.Start();
        }

        return _session;
    }

    /// <summary>Call it when the console's drivers have started.</summary>
    public static void ReportMissing()
    {
        if (MissingHardware.Explain(hasKeyboard: RunningDevices.Offered<Keyboard>().Length > 0, PciConfiguration.HasBus) is { } advice)
        {
            Session.Write(Encoding.UTF8.GetBytes(advice));
        }
    }

    private static Renderer? FindScreen()
    {
        if (Display.BootScreenAddress == 0)
        {
            KernelLog.Write("screen: none");
            return null;
        }

        try
        {
            return new Renderer(Scanout.AtBoot().ToFrameBuffer(), BootFont);
        }
        catch (Exception error) when (error is NotSupportedException or InvalidDataException)
        {
            KernelLog.Write($"screen: {error.Message}");
            return null;
        }
    }
}
