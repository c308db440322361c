using System.Drawing;

namespace Cosmos.System.Graphics;

public abstract partial class Canvas
{
    private const int DegreesInTurn = 360;

    /// <summary>A level or upright line stops short of its right or lower end, as in Cosmos.</summary>
    public virtual void DrawLine(Color color, int x1, int y1, int x2, int y2)
    {
        int argb = color.ToArgb();
        bool isSteep = Math.Abs((long)y2 - y1) > Math.Abs((long)x2 - x1);
        (long start, long end, long startAcross, long endAcross) = isSteep ? (y1, y2, x1, x2) : (x1, x2, y1, y2);
        if (start > end)
        {
            (start, end, startAcross, endAcross) = (end, start, endAcross, startAcross);
        }

        double slope = (double)(endAcross - startAcross) / Math.Max(end - start, 1);
        for ((int along, int last) = Clip(start, slope == 0 ? end - 1 : end, isSteep ? Mode.Rows : Mode.Columns); along <= last; along++)
        {
            int across = (int)(startAcross + (long)((slope * (along - start)) + (slope < 0 ? -0.5 : 0.5)));
            Blend(argb, isSteep ? across : along, isSteep ? along : across);
        }
    }

    /// <summary>The outline runs through both corners, so it is one pixel larger each way than the filled rectangle.</summary>
    public virtual void DrawRectangle(Color color, int x, int y, int width, int height)
    {
        DrawLine(color, x, y, x + width + 1, y);
        DrawLine(color, x, y + height, x + width + 1, y + height);
        DrawLine(color, x, y + 1, x, y + Math.Max(height, 1));
        DrawLine(color, x + width, y + 1, x + width, y + Math.Max(height, 1));
    }

    public virtual void DrawSquare(Color color, int x, int y, int size) => DrawRectangle(color, x, y, size, size);

    public virtual void DrawTriangle(Color color, int v1x, int v1y, int v2x, int v2y, int v3x, int v3y) =>
        DrawPolygon(color, new Point(v1x, v1y), new Point(v2x, v2y), new Point(v3x, v3y));

    public virtual void DrawPolygon(Color color, params Point[] points)
    {
        for (int index = 0; index < points.Length; index++)
        {
            (Point from, Point to) = (points[index], points[(index + 1) % points.Length]);
            DrawLine(color, from.X, from.Y, to.X, to.Y);
            DrawPoint(color, from.X, from.Y);
        }
    }

    public virtual void DrawCircle(Color color, int xCenter, int yCenter, int radius) => DrawEllipse(color, xCenter, yCenter, radius, radius);

    public virtual void DrawFilledCircle(Color color, int x0, int y0, int radius) => DrawFilledEllipse(color, x0, y0, radius, radius);

    public virtual void DrawEllipse(Color color, int xCenter, int yCenter, int xR, int yR)
    {
        int argb = color.ToArgb();
        for ((int y, int last) = Clip((long)yCenter - yR, (long)yCenter + yR, Mode.Rows); y <= last && xR >= 0; y++)
        {
            // The outline is what sticks out beyond the next row, and at least one pixel.
            long distance = Math.Abs((long)y - yCenter);
            long outer = HalfWidth(xR, yR, distance);
            long inner = Math.Min(HalfWidth(xR, yR, distance + 1) + 1, outer);
            BlendRow(argb, xCenter - outer, xCenter - inner, y);
            BlendRow(argb, xCenter + Math.Max(inner, 1), xCenter + outer, y);
        }
    }

    /// <summary>The vertical radius comes first.</summary>
    public virtual void DrawFilledEllipse(Color color, int xCenter, int yCenter, int yR, int xR)
    {
        int argb = color.ToArgb();
        for ((int y, int last) = Clip((long)yCenter - yR, (long)yCenter + yR, Mode.Rows); y <= last && xR >= 0; y++)
        {
            long half = HalfWidth(xR, yR, Math.Abs((long)y - yCenter));
            BlendRow(argb, xCenter - half, xCenter + half, y);
        }
    }

    /// <summary>Takes the centre and the two radii. Angles are in degrees, clockwise from the right.</summary>
    public virtual void DrawArc(int x, int y, int width, int height, Color color, int startAngle = 0, int endAngle = DegreesInTurn)
    {
        double radians = double.DegreesToRadians(Math.Min((long)endAngle - startAngle, DegreesInTurn));
        int steps = (int)Math.Ceiling(radians * Math.Min(Math.Max(Math.Abs((long)width), Math.Abs((long)height)), short.MaxValue));
        for (int step = 0; step <= steps && steps > 0; step++)
        {
            (double sine, double cosine) = Math.SinCos(double.DegreesToRadians(startAngle) + (radians * step / steps));
            DrawPoint(color, x + (int)Math.Round(width * cosine), y + (int)Math.Round(height * sine));
        }
    }

    /// <summary>How far an ellipse reaches sideways at a distance from its middle row, or -1 beyond it.</summary>
    private static long HalfWidth(int xRadius, int yRadius, long distance)
    {
        double height = distance / (yRadius + 0.5);
        return distance > yRadius ? -1 : (long)((xRadius + 0.5) * Math.Sqrt(1 - (height * height)));
    }
}
