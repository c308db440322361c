// Added to kernels that use it; Cosmos.targets says why.
namespace Cosmos.System.Graphics;

/// <summary>The point of Cosmos's earlier releases.</summary>
public struct Point
{
    /// <summary>Makes a point.</summary>
    public Point(int x, int y) => (X, Y) = (x, y);

    /// <summary>From the left.</summary>
    public int X { get; set; }

    /// <summary>From the top.</summary>
    public int Y { get; set; }

    /// <summary>Gives the point that a canvas takes.</summary>
    public static implicit operator global::System.Drawing.Point(Point point) => new(point.X, point.Y);
}

/// <summary>Arrays do not convert as their elements do.</summary>
public static class EarlierPolygons
{
    /// <summary>Draws the outline through the points.</summary>
    public static void DrawPolygon(this Canvas canvas, Pen pen, Point[] points) =>
        canvas.DrawPolygon(pen, global::System.Array.ConvertAll(points, point => (global::System.Drawing.Point)point));
}
