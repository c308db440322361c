using Cosmos.System.Graphics;

namespace CosmosKernel.Compatibility.Drawing;

/// <summary>
/// A picture that is on the screen from its creation until another takes its place. Kernels for Cosmos's unbuffered releases never
/// ask for it to be shown, so a thread shows each change until somebody does ask.
/// </summary>
internal sealed class Surface
{
    private const int LargestSide = 8192;
    private const int FrameMilliseconds = 30;

    private readonly Action<Surface>? _show;
    private volatile bool _isChanged;
    private volatile bool _isShownOnRequest;

    /// <summary>A picture that is not on the screen.</summary>
    public Surface(int width, int height, Action<Surface>? show = null)
    {
        if (width is <= 0 or > LargestSide || height is <= 0 or > LargestSide)
        {
            throw new ArgumentOutOfRangeException(nameof(width), $"A mode of {width}x{height} is not within {LargestSide}x{LargestSide}.");
        }

        (Width, Height, Pixels, _show) = (width, height, new int[width * height], show);
    }

    /// <summary>What is on the screen, or null for the console.</summary>
    public static Surface? Current { get; private set; }

    public int Width { get; }

    public int Height { get; }

    public int[] Pixels { get; }

    public static Surface Open(Mode mode)
    {
        var surface = new Surface(mode.Columns, mode.Rows, shown => Startup.Screen.Show(shown, shown.Pixels));
        Startup.Screen.Take(surface, surface.Width, surface.Height);
        Current = surface;
        new Thread(surface.ShowChanges) { Name = "canvas", IsBackground = true }.Start();
        return surface;
    }

    public static void ShowConsole()
    {
        Current = null;
        Startup.Screen.ShowConsole();
    }

    public bool Contains(int x, int y) => (uint)x < (uint)Width && (uint)y < (uint)Height;

    /// <summary>The part of a run of pixels that lies within the picture, and how many were cut from its left.</summary>
    public Span<int> Row(int x, int y, int length, out int skipped)
    {
        (int first, int end) = (Math.Max(x, 0), (int)Math.Clamp((long)x + length, 0, Width));
        bool isInside = first < end && (uint)y < (uint)Height;
        skipped = isInside ? first - x : 0;
        return isInside ? Pixels.AsSpan((y * Width) + first, end - first) : [];
    }

    /// <summary>Comes after each change of the pixels.</summary>
    public void NoteChange() => _isChanged = true;

    public void Show()
    {
        _isShownOnRequest = true;
        _show?.Invoke(this);
    }

    private void ShowChanges()
    {
        for (Thread.Sleep(FrameMilliseconds); Current == this && !_isShownOnRequest; Thread.Sleep(FrameMilliseconds))
        {
            if (Interlocked.Exchange(ref _isChanged, false))
            {
                _show?.Invoke(this);
            }
        }
    }
}
