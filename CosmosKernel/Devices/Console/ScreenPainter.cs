using System.Diagnostics;
using CosmosKernel.Terminal;
using CosmosKernel.Terminal.Rendering;
using CosmosKernel.Terminal.Screen;

namespace CosmosKernel.Devices;

/// <summary>
/// The thread that keeps the screen up to date. It draws a change at once and then rests, so streaming output costs a few frames a
/// second however many lines scroll by. With nothing to draw, it waits without a timeout.
/// </summary>
internal sealed class ScreenPainter(TerminalSession session, Renderer renderer)
{
    /// <summary>On a slow screen, drawing gets a quarter of the time.</summary>
    private const int RestPerWork = 3;
    private const int MinRestMilliseconds = 15;
    private const int MaxRestMilliseconds = 100;

    private readonly object _monitor = new();
    private bool _isStale = true;

    // Held while a frame is drawn.
    private readonly Lock _drawLock = new();
    private Frame _frame = new(session.Columns, session.Rows);
    private Renderer? _renderer = renderer;
    private TerminalSession? _chosen;

    private TerminalSession Shown => _chosen ?? session;

    public void Start()
    {
        session.Changed += Invalidate;
        new Thread(Run) { Name = "screen", IsBackground = true }.UnsafeStart();
    }

    /// <summary>Draws with another renderer of the session's size, or not at all. The former one is idle when this returns.</summary>
    public void Use(Renderer? next)
    {
        lock (_drawLock)
        {
            (_renderer, _frame) = (next, new Frame(session.Columns, session.Rows));
        }

        Invalidate();
    }

    /// <summary>Draws that terminal from now on. It has the size of the console.</summary>
    public void Show(TerminalSession next)
    {
        lock (_drawLock)
        {
            if (next != Shown)
            {
                next.Changed += Invalidate;
                Shown.Changed -= Invalidate;
                _chosen = next;
            }
        }

        Invalidate();
    }

    private void Draw()
    {
        lock (_drawLock)
        {
            if (_renderer is not null)
            {
                Shown.CopyTo(_frame);
                _renderer.Draw(_frame);
            }
        }
    }

    private void Invalidate()
    {
        if (!Interlocked.Exchange(ref _isStale, true))
        {
            lock (_monitor)
            {
                Monitor.Pulse(_monitor);
            }
        }
    }

    private void Run()
    {
        while (true)
        {
            lock (_monitor)
            {
                while (!Interlocked.Exchange(ref _isStale, false))
                {
                    Monitor.Wait(_monitor);
                }
            }

            long start = Stopwatch.GetTimestamp();
            try
            {
                Draw();
            }
            catch (OutOfMemoryException)
            {
                // The font's table is built on first use. Another thread's greed must not end the kernel here.
                Invalidate();
            }

            int work = (int)Stopwatch.GetElapsedTime(start).TotalMilliseconds;
            Thread.Sleep(Math.Clamp(work * RestPerWork, MinRestMilliseconds, MaxRestMilliseconds));
        }
    }
}
