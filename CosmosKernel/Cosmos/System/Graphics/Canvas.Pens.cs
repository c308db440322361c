using System.Drawing;
using Cosmos.System.Graphics.Fonts;

namespace Cosmos.System.Graphics;

// The forms of earlier releases, with pens and points. Their own Point converts to this one; iso/Sdk/Cosmos.targets says why it is not here.
public abstract partial class Canvas
{
    public virtual void DrawPoint(Pen pen, int x, int y) => DrawPoint(pen.Color, x, y);

    public virtual void DrawPoint(Pen pen, float x, float y) => DrawPoint(pen.Color, x, y);

    public void DrawPoint(Pen pen, Point point) => DrawPoint(pen.Color, point.X, point.Y);

    public void DrawPoint(Color color, Point point) => DrawPoint(color, point.X, point.Y);

    public virtual void DrawLine(Pen pen, int x1, int y1, int x2, int y2) => DrawLine(pen.Color, x1, y1, x2, y2);

    public void DrawLine(Pen pen, float x1, float y1, float x2, float y2) => DrawLine(pen.Color, (int)x1, (int)y1, (int)x2, (int)y2);

    public void DrawLine(Pen pen, Point p1, Point p2) => DrawLine(pen.Color, p1, p2);

    public void DrawLine(Color color, Point p1, Point p2) => DrawLine(color, p1.X, p1.Y, p2.X, p2.Y);

    public virtual void DrawRectangle(Pen pen, int x, int y, int width, int height) => DrawRectangle(pen.Color, x, y, width, height);

    public void DrawRectangle(Pen pen, float x, float y, float width, float height) => DrawRectangle(pen.Color, (int)x, (int)y, (int)width, (int)height);

    public void DrawRectangle(Pen pen, Point point, int width, int height) => DrawRectangle(pen.Color, point, width, height);

    public void DrawRectangle(Color color, Point point, int width, int height) => DrawRectangle(color, point.X, point.Y, width, height);

    public virtual void DrawFilledRectangle(Pen pen, int x_start, int y_start, int width, int height) => DrawFilledRectangle(pen.Color, x_start, y_start, width, height);

    public void DrawFilledRectangle(Pen pen, Point point, int width, int height) => DrawFilledRectangle(pen.Color, point, width, height);

    public void DrawFilledRectangle(Color color, Point point, int width, int height) => DrawFilledRectangle(color, point.X, point.Y, width, height);

    public void DrawSquare(Pen pen, int x, int y, int size) => DrawSquare(pen.Color, x, y, size);

    public void DrawSquare(Pen pen, Point point, int size) => DrawSquare(pen.Color, point.X, point.Y, size);

    public void DrawTriangle(Pen pen, int v1x, int v1y, int v2x, int v2y, int v3x, int v3y) => DrawTriangle(pen.Color, v1x, v1y, v2x, v2y, v3x, v3y);

    public void DrawTriangle(Pen pen, Point point0, Point point1, Point point2) => DrawPolygon(pen.Color, point0, point1, point2);

    public void DrawPolygon(Pen pen, params Point[] points) => DrawPolygon(pen.Color, points);

    public void DrawCircle(Pen pen, int x_center, int y_center, int radius) => DrawCircle(pen.Color, x_center, y_center, radius);

    public void DrawCircle(Pen pen, Point point, int radius) => DrawCircle(pen.Color, point, radius);

    public void DrawCircle(Color color, Point point, int radius) => DrawCircle(color, point.X, point.Y, radius);

    public void DrawFilledCircle(Pen pen, int x0, int y0, int radius) => DrawFilledCircle(pen.Color, x0, y0, radius);

    public void DrawFilledCircle(Pen pen, Point point, int radius) => DrawFilledCircle(pen.Color, point, radius);

    public void DrawFilledCircle(Color color, Point point, int radius) => DrawFilledCircle(color, point.X, point.Y, radius);

    public void DrawEllipse(Pen pen, int x_center, int y_center, int x_radius, int y_radius) => DrawEllipse(pen.Color, x_center, y_center, x_radius, y_radius);

    public void DrawEllipse(Pen pen, Point point, int x_radius, int y_radius) => DrawEllipse(pen.Color, point.X, point.Y, x_radius, y_radius);

    /// <summary>The vertical radius comes first.</summary>
    public void DrawFilledEllipse(Pen pen, int x, int y, int height, int width) => DrawFilledEllipse(pen.Color, x, y, height, width);

    /// <summary>The vertical radius comes first.</summary>
    public void DrawFilledEllipse(Pen pen, Point point, int height, int width) => DrawFilledEllipse(pen, point.X, point.Y, height, width);

    public void DrawArc(int x, int y, int width, int height, Pen pen, int StartAngle = 0, int EndAngle = DegreesInTurn) =>
        DrawArc(x, y, width, height, pen.Color, StartAngle, EndAngle);

    public void DrawArray(Color[] colors, Point point, int width, int height) => DrawArray(colors, point.X, point.Y, width, height);

    public void DrawImage(Image image, Point point) => DrawImage(image, point.X, point.Y);

    public void DrawImageAlpha(Image image, Point point) => DrawImageAlpha(image, point.X, point.Y);

    public void DrawString(string str, Font aFont, Pen pen, int x, int y) => DrawString(str, aFont, pen.Color, x, y);

    public void DrawString(string str, Font aFont, Pen pen, Point point) => DrawString(str, aFont, pen.Color, point);

    public void DrawString(string str, Font aFont, Color color, Point point) => DrawString(str, aFont, color, point.X, point.Y);

    public void DrawChar(char c, Font aFont, Pen pen, int x, int y) => DrawChar(c, aFont, pen.Color, x, y);

    public void DrawChar(char c, Font aFont, Pen pen, Point point) => DrawChar(c, aFont, pen.Color, point.X, point.Y);
}
