using System.Diagnostics.CodeAnalysis;
using CosmosKernel.Compatibility;
using CosmosKernel.Compatibility.Drawing;
using CosmosKernel.Drivers.Displays;

namespace Cosmos.System.Graphics;

public static class FullScreenCanvas
{
    private static Canvas? s_canvas;

    public static bool IsInUse => Surface.Current is not null;

    public static Canvas GetFullScreenCanvas() => GetFullScreenCanvas(Canvas.UsualMode);

    /// <summary>There is one such canvas. Asking again sets its mode, and blanks it.</summary>
    public static Canvas GetFullScreenCanvas(Mode mode)
    {
        s_canvas?.Mode = mode;
        return s_canvas ??= Startup.Screen.Adapter is VMwareAdapter ? new SVGAIICanvas(mode) : new VBECanvas(mode);
    }

    public static bool TryGetFullScreenCanvas(Mode mode, [NotNullWhen(true)] out Canvas? canvas)
    {
        try
        {
            canvas = GetFullScreenCanvas(mode);
        }
        catch (Exception error) when (error is ArgumentOutOfRangeException or OutOfMemoryException)
        {
            canvas = null;
        }

        return canvas is not null;
    }

    public static Canvas GetCurrentFullScreenCanvas() => s_canvas ?? GetFullScreenCanvas();

    public static void Disable() => s_canvas?.Disable();

    public static bool BGAExists() => Startup.Screen.Adapter is BochsAdapter;
}
