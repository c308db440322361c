using System.Drawing;
using Cosmos.System.Graphics.Fonts;

namespace Cosmos.System.Graphics;

public abstract partial class Canvas
{
    private const int LeftmostPixel = 0x80;

    public virtual void DrawImage(Image image, int x, int y, bool preventOffBoundPixels = true) => DrawArray(image.RawData, x, y, (int)image.Width, (int)image.Height);

    /// <summary>Scales the image to the size.</summary>
    public virtual void DrawImage(Image image, int x, int y, int w, int h, bool preventOffBoundPixels = true)
    {
        (int firstColumn, int lastColumn) = Clip(x, (long)x + w - 1, Mode.Columns);
        for ((int row, int lastRow) = Clip(y, (long)y + h - 1, Mode.Rows); row <= lastRow && image.RawData.Length > 0; row++)
        {
            long start = ((long)row - y) * image.Height / h * image.Width;
            for (int column = firstColumn; column <= lastColumn; column++)
            {
                long offset = (long)column - x;
                Blend(image.RawData[start + (w == image.Width ? offset : offset * image.Width / w)], column, row);
            }
        }
    }

    public void DrawImageAlpha(Image image, int x, int y, bool preventOffBoundPixels = true) => DrawImage(image, x, y, (int)image.Width, (int)image.Height);

    /// <summary>Draws the upper left of the image.</summary>
    public virtual void CroppedDrawImage(Image image, int x, int y, int maxWidth, int maxHeight, bool preventOffBoundPixels = true)
    {
        for (int row = 0; row < Math.Min(maxHeight, image.Height); row++)
        {
            CopyRow(image.RawData.AsSpan(row * (int)image.Width, (int)Math.Clamp(maxWidth, 0, image.Width)), x, y + row);
        }
    }

    public virtual void DrawArray(Color[] colors, int x, int y, int width, int height)
    {
        for (int index = 0; index < width * height; index++)
        {
            DrawPoint(colors[index], x + (index % width), y + (index / width));
        }
    }

    public virtual void DrawArray(int[] colors, int x, int y, int width, int height) => DrawArray(colors, x, y, width, height, startIndex: 0);

    public virtual void DrawArray(int[] colors, int x, int y, int width, int height, int startIndex)
    {
        for (int row = 0; row < height; row++)
        {
            CopyRow(colors.AsSpan(startIndex + (row * width), width), x, y + row);
        }
    }

    public virtual Bitmap GetImage(int x, int y, int width, int height)
    {
        var image = new Bitmap((uint)width, (uint)height, ColorDepth.ColorDepth32);
        for (int index = 0; index < image.RawData.Length; index++)
        {
            image.RawData[index] = GetRawPointColor(x + (index % width), y + (index / width));
        }

        return image;
    }

    public virtual void DrawString(string str, Font font, Color color, int x, int y)
    {
        for (int index = 0; index < str.Length; index++)
        {
            DrawChar(str[index], font, color, x + (index * font.Width), y);
        }
    }

    public virtual void DrawChar(char c, Font font, Color color, int x, int y)
    {
        int argb = color.ToArgb();
        ReadOnlySpan<byte> rows = font.Glyph(c);
        for (; !rows.IsEmpty; rows = rows[font.BytesPerRow..], y++)
        {
            for (int column = 0; column < font.Width; column++)
            {
                if (((rows[column / 8] << (column % 8)) & LeftmostPixel) != 0)
                {
                    Blend(argb, x + column, y);
                }
            }
        }
    }
}
