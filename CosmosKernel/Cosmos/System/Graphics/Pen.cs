using System.Drawing;

namespace Cosmos.System.Graphics;

/// <summary>What earlier releases draw with. As there, lines are one pixel wide whatever the width.</summary>
public class Pen(Color color, int width = 1)
{
    public Color Color { get; set; } = color;

    public int Width { get; set; } = width;

    public int ValueARGB => Color.ToArgb();
}
