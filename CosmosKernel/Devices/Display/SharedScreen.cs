using CosmosKernel.Abi;
using CosmosKernel.Core;
using CosmosKernel.Terminal;
using CosmosKernel.Terminal.Rendering;

namespace CosmosKernel.Devices;

/// <summary>
/// The machine's screen, which shows either the console or one owner's pictures. A picture of any size can be shown: without a
/// mode for it, it is scaled to the boot mode. Thread-safe.
/// </summary>
internal sealed unsafe class SharedScreen
{
    private const byte DisplayClass = 0x03;

    private readonly Lock _lock = new();
    private readonly TerminalSession _session;
    private readonly ScreenPainter? _painter = ConsoleHardware.Painter;
    private readonly Scanout? _boot;

    // Guarded by the lock.
    private ConsoleFont _font;
    private (object Owner, Scanout? Area, int Width, int Height)? _graphics;
    private bool _isInBootMode = true;

    /// <param name="session">The console.</param>
    /// <param name="addDrivers">Starts display drivers, unless one of the kernel's own has offered a display.</param>
    public SharedScreen(TerminalSession session, Action addDrivers)
    {
        _session = session;
        _font = ConsoleHardware.BootFont;
        _boot = _painter is null ? null : Scanout.AtBoot();
        foreach (PciFunction card in PciBus.Functions.Where(function => function.Class == DisplayClass))
        {
            PciBinding.AwaitLinkedDriver(card);
        }

        // Measuring a card's memory hides it for a moment, and what was drawn then would be lost.
        _painter?.Use(null);
        if (RunningDevices.Offered<Display>() is [])
        {
            addDrivers();
        }

        Adapter = RunningDevices.Offered<Display>().FirstOrDefault();
        DrawConsole(_boot);
    }

    /// <summary>Null if the boot mode cannot be changed.</summary>
    public Display? Adapter { get; }

    /// <summary>Takes the screen from the console or from another owner, and blanks it. With no screen, pictures go nowhere.</summary>
    public void Take(object owner, int width, int height)
    {
        lock (_lock)
        {
            _painter?.Use(null);
            Scanout? screen = SetMode(Adapter, width, height);
            screen?.ToFrameBuffer().Fill(0);
            Adapter?.Refresh();
            _graphics = (owner, screen?.Fit(width, height), width, height);
        }
    }

    /// <summary>Shows a picture of the size that was asked for. Returns false if the screen is no longer the owner's.</summary>
    public bool Show(object owner, ReadOnlySpan<int> picture)
    {
        lock (_lock)
        {
            if (_graphics is not { } graphics || graphics.Owner != owner)
            {
                return false;
            }

            graphics.Area?.Show(picture, graphics.Width, graphics.Height);
            Adapter?.Refresh();
            return true;
        }
    }

    /// <summary>Brings back the console, with all that was written to it meanwhile.</summary>
    public void ShowConsole()
    {
        lock (_lock)
        {
            _graphics = null;
            _painter?.Use(null);

            // A panic could not give the command that such a mode needs for each change.
            Display? adapter = Adapter is { NeedsRefresh: false } ? Adapter : null;
            DrawConsole(SetMode(adapter, _session.Columns * ConsoleFont.Width, _session.Rows * _font.Height));
        }
    }

    /// <summary>Shows the console with another size, which clears it, or another font. It gets no larger than the boot screen.</summary>
    public void ShapeConsole(int columns, int rows, ConsoleFont? font = null)
    {
        lock (_lock)
        {
            _painter?.Use(null);
            _font = font ?? _font;
            _session.Resize(
                Math.Min(columns, _boot?.Layout.Width / ConsoleFont.Width ?? columns),
                Math.Min(rows, _boot?.Layout.Height / _font.Height ?? rows));
            ShowConsole();
        }
    }

    private void DrawConsole(Scanout? screen)
    {
        if (screen is { Layout: var layout } whole)
        {
            int left = ((layout.Width / ConsoleFont.Width) - _session.Columns) / 2 * ConsoleFont.Width;
            int top = ((layout.Height / _font.Height) - _session.Rows) / 2 * _font.Height;
            whole.ToFrameBuffer().Fill(0);
            Scanout area = whole.Part(left, top, _session.Columns * ConsoleFont.Width, _session.Rows * _font.Height);
            _painter?.Use(new Renderer(area.ToFrameBuffer(), _font));
        }
    }

    private Scanout? SetMode(Display? adapter, int width, int height)
    {
        Scanout? screen = adapter?.TrySetMode(width, height)?.ToScanout();
        if (screen is null && (adapter is not null || !_isInBootMode))
        {
            Adapter?.Restore();
        }

        _isInBootMode = screen is null;
        screen ??= _boot;
        if (screen is { Layout: var layout, Pixels: var pixels })
        {
            var info = new FrameBufferInfo
            {
                Width = layout.Width,
                Height = layout.Height,
                BytesPerRow = layout.BytesPerRow,
                BytesPerPixel = (byte)layout.BytesPerPixel,
                RedShift = (byte)layout.RedShift,
                GreenShift = (byte)layout.GreenShift,
                BlueShift = (byte)layout.BlueShift,
            };
            NucleusGate.Call(DriverCall.SetPanicScreen, (long)&info, pixels);
        }

        return screen;
    }
}
