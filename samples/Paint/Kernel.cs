using System;
using System.Drawing;
using System.Threading;
using Cosmos.System;
using Cosmos.System.Graphics;
using Cosmos.System.Graphics.Fonts;
using IL2CPU.API.Attribs;
using Console = System.Console;
using Sys = Cosmos.System;

namespace Paint;

public class Kernel : Sys.Kernel
{
    private const int Width = 800;
    private const int Height = 600;
    private const int BarHeight = 32;
    private const int LargestRadius = 40;
    private const int FrameMilliseconds = 15;

    private static readonly Color[] Colors = [Color.Black, Color.Red, Color.Orange, Color.Green, Color.Blue, Color.Purple, Color.White];

    [ManifestResourceStream(ResourceName = "Paint.Pointer.bmp")]
    public static readonly byte[] PointerFile;

    private static readonly Bitmap Pointer = new Bitmap(PointerFile);

    private readonly Sheet _sheet = new Sheet(Width, Height - BarHeight);
    private readonly Pen _brush = new Pen(Color.Black);
    private Canvas _canvas;
    private int _radius = 4;
    private Point _last;
    private bool _isStroking;

    protected override void BeforeRun()
    {
        MouseManager.ScreenWidth = Width;
        MouseManager.ScreenHeight = Height;
        MouseManager.X = Width / 2;
        MouseManager.Y = Height / 2;
        _canvas = FullScreenCanvas.GetFullScreenCanvas(new Mode(Width, Height, ColorDepth.ColorDepth32));
    }

    protected override void Run()
    {
        var mouse = new Point((int)MouseManager.X, (int)MouseManager.Y);
        FollowMouse(mouse, MouseManager.MouseState);
        Draw(mouse);
        if (KeyboardManager.TryReadKey(out KeyEvent key))
        {
            FollowKey(key.Key);
        }

        Thread.Sleep(FrameMilliseconds);
    }

    private void FollowMouse(Point mouse, MouseState buttons)
    {
        _radius = Math.Clamp(_radius - MouseManager.ScrollDelta, 1, LargestRadius);
        MouseManager.ResetScrollDelta();

        bool isOnSheet = mouse.Y >= BarHeight;
        if (buttons == MouseState.Left && !isOnSheet && mouse.X / BarHeight < Colors.Length)
        {
            _brush.Color = Colors[mouse.X / BarHeight];
        }

        bool paints = isOnSheet && buttons != MouseState.None;
        mouse.Offset(0, -BarHeight);
        if (paints)
        {
            _sheet.Stroke(_isStroking ? _last : mouse, mouse, _radius, buttons == MouseState.Left ? _brush.Color : Color.White);
        }

        (_last, _isStroking) = (mouse, paints);
    }

    private void FollowKey(ConsoleKeyEx key)
    {
        if (key == ConsoleKeyEx.C)
        {
            _sheet.Clear();
        }
        else if (key == ConsoleKeyEx.Escape)
        {
            _canvas.Disable();
            Console.WriteLine("Press a key to go on painting.");
            Console.ReadKey(true);
            _canvas = FullScreenCanvas.GetFullScreenCanvas(_canvas.Mode);
        }
    }

    private void Draw(Point mouse)
    {
        _canvas.DrawImage(_sheet.Image, 0, BarHeight);
        _canvas.DrawFilledRectangle(new Pen(Color.DarkSlateGray), 0, 0, Width, BarHeight);
        for (int index = 0; index < Colors.Length; index++)
        {
            _canvas.DrawFilledRectangle(new Pen(Colors[index]), index * BarHeight, 0, BarHeight, BarHeight);
        }

        Font font = PCScreenFont.Default;
        string help = $"Size {_radius} (wheel)  Right: erase  C: clear  Esc: console";
        _canvas.DrawString(help, font, new Pen(Color.White), (Colors.Length + 1) * BarHeight, font.Height);
        _canvas.DrawFilledCircle(_brush, Width - (BarHeight / 2), BarHeight / 2, BarHeight / 3);
        _canvas.DrawImageAlpha(Pointer, mouse.X, mouse.Y);
        _canvas.Display();
    }
}
