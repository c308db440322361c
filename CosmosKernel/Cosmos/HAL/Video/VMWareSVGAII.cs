using Cosmos.System.Graphics;
using Color = System.Drawing.Color;

namespace Cosmos.HAL.Drivers.Video.SVGAII;

/// <summary>The drawing calls of Cosmos's VMware driver, on whichever adapter the machine has. Its registers and memory are not offered.</summary>
public class VMWareSVGAII
{
    private SVGAIICanvas? _canvas;

    private SVGAIICanvas Canvas => _canvas ?? throw new InvalidOperationException("Call SetMode first.");

    public void SetMode(uint width, uint height, uint depth = (uint)ColorDepth.ColorDepth32) => _canvas = new SVGAIICanvas(new Mode(width, height, (ColorDepth)depth));

    public void SetPixel(uint x, uint y, uint color) => Canvas.DrawPoint(color, (int)x, (int)y);

    public uint GetPixel(uint x, uint y) => (uint)Canvas.GetRawPointColor((int)x, (int)y);

    public void Clear(uint color) => Canvas.Clear((int)color);

    public void Fill(uint x, uint y, uint width, uint height, uint color) => Canvas.DrawFilledRectangle(Color.FromArgb((int)color), (int)x, (int)y, (int)width, (int)height);

    public void Copy(uint x, uint y, uint newX, uint newY, uint width, uint height) => Canvas.CopyPixels((int)x, (int)y, (int)newX, (int)newY, (int)width, (int)height);

    /// <summary>Shows the whole screen.</summary>
    public void Update(uint x, uint y, uint width, uint height) => DoubleBufferUpdate();

    public void DoubleBufferUpdate() => Canvas.Display();

    public void Disable() => _canvas?.Disable();
}
