using System;
using System.Drawing;
using Cosmos.System.Graphics;

namespace Paint;

/// <summary>The picture, which is kept apart from the screen so that the pointer leaves no trail.</summary>
internal sealed class Sheet
{
    public Sheet(uint width, uint height)
    {
        Image = new Bitmap(width, height, ColorDepth.ColorDepth32);
        Clear();
    }

    public Bitmap Image { get; }

    public void Clear() => Array.Fill(Image.rawData, Color.White.ToArgb());

    public void Stroke(Point from, Point to, int radius, Color color)
    {
        int steps = Math.Max(Math.Max(Math.Abs(to.X - from.X), Math.Abs(to.Y - from.Y)), 1);
        for (int step = 0; step <= steps; step++)
        {
            Dab(from.X + ((to.X - from.X) * step / steps), from.Y + ((to.Y - from.Y) * step / steps), radius, color.ToArgb());
        }
    }

    private void Dab(int centerX, int centerY, int radius, int color)
    {
        for (int y = Math.Max(centerY - radius, 0); y <= centerY + radius && y < Image.Height; y++)
        {
            for (int x = Math.Max(centerX - radius, 0); x <= centerX + radius && x < Image.Width; x++)
            {
                if (((x - centerX) * (x - centerX)) + ((y - centerY) * (y - centerY)) <= radius * radius)
                {
                    Image.rawData[(y * Image.Width) + x] = color;
                }
            }
        }
    }
}
