using System.Diagnostics;

namespace Curl;

/// <summary>A line on standard error that is drawn over and over.</summary>
internal sealed class ProgressBar(bool isWanted)
{
    private const int BarWidth = 30;
    private const int LineWidth = 76;
    private const double Kilo = 1024;

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(200);
    private static readonly string[] Units = ["B", "KB", "MB", "GB", "TB"];

    private readonly Stopwatch _clock = new();
    private TimeSpan _nextDrawing;
    private long _first;
    private bool _isShown;

    public void Show(long done, long? total)
    {
        if (!_clock.IsRunning)
        {
            _clock.Restart();
            _first = done;
            _nextDrawing = Interval;
        }

        if (_clock.Elapsed >= _nextDrawing)
        {
            Draw(done, total);
        }
    }

    /// <summary>Leaves the last state on the screen.</summary>
    public void Finish(long done)
    {
        Draw(done, done);
        if (_isShown)
        {
            Console.Error.WriteLine();
            _isShown = false;
        }
    }

    public void Hide()
    {
        _clock.Stop();
        if (_isShown)
        {
            Console.Error.Write($"\r{"",LineWidth}\r");
            _isShown = false;
        }
    }

    private static string Size(double bytes)
    {
        int unit = bytes < Kilo ? 0 : Math.Min((int)Math.Log(bytes, Kilo), Units.Length - 1);
        return unit == 0 ? $"{bytes:F0} B" : $"{bytes / Math.Pow(Kilo, unit):F1} {Units[unit]}";
    }

    private void Draw(long done, long? total)
    {
        if (!isWanted)
        {
            return;
        }

        double speed = (done - _first) / Math.Max(_clock.Elapsed.TotalSeconds, 1.0 / TimeSpan.MillisecondsPerSecond);
        string line = $"{Size(done)}, {Size(speed)}/s";
        if (total is long whole)
        {
            double share = done >= whole ? 1 : (double)done / whole;
            string bar = new string('█', (int)(share * BarWidth)).PadRight(BarWidth, '░');
            line = $"{bar} {(int)(share * 100),3}%  {Size(done)} of {Size(whole)}, {Size(speed)}/s";
        }

        Console.Error.Write($"\r{line,-LineWidth}");
        _nextDrawing = _clock.Elapsed + Interval;
        _isShown = true;
    }
}
