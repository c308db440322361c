using System.Drawing;
using CosmosKernel.Compatibility.Drawing;

namespace Cosmos.System.Graphics;

public class SVGAIICanvas(Mode aMode) : ScreenCanvas(aMode)
{
    public SVGAIICanvas()
        : this(UsualMode)
    {
    }

    public override string Name() => "VMWareSVGAII";

    public Color GetPixel(int x, int y) => GetPointColor(x, y);

    public void CopyPixels(int srcX, int srcY, int destX, int destY, int width = 1, int height = 1) => DrawImage(GetImage(srcX, srcY, width, height), destX, destY);

    public void CopyPixel(int aX, int aY, int aNewX, int aNewY, int aWidth = 1, int aHeight = 1) => CopyPixels(aX, aY, aNewX, aNewY, aWidth, aHeight);

    public void MovePixel(int x, int y, int newX, int newY)
    {
        CopyPixels(x, y, newX, newY);
        DrawPoint(Color.Black, x, y);
    }
}
