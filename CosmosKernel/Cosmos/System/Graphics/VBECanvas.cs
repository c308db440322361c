using CosmosKernel.Compatibility.Drawing;

namespace Cosmos.System.Graphics;

public class VBECanvas(Mode mode) : ScreenCanvas(mode)
{
    public VBECanvas()
        : this(UsualMode)
    {
    }

    public override string Name() => "VBECanvas";
}
