using CosmosKernel.Compatibility.Drawing;

namespace Cosmos.System.Graphics;

public class VGACanvas(Mode mode) : ScreenCanvas(mode)
{
    public VGACanvas()
        : this(VgaMode)
    {
    }

    public override Mode DefaultGraphicsMode => VgaMode;

    private static Mode VgaMode => new(640, 480, ColorDepth.ColorDepth4);

    public override string Name() => "VGACanvas";
}
