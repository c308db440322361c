namespace CosmosKernel.Shell.Display;

/// <summary>Sizes, times and counts as people read them.</summary>
internal static class Quantity
{
    private const double Kilo = 1024;
    private const string Prefixes = "KMGTPE";

    /// <summary>As in "512 B", "1.5 KB" and "200 MB".</summary>
    public static string Bytes(long count)
    {
        if (count < Kilo)
        {
            return $"{count} B";
        }

        double size = count / Kilo;
        int prefix = 0;
        for (; Math.Round(size) >= Kilo; prefix++)
        {
            size /= Kilo;
        }

        return Math.Round(size, 1) < 100 ? $"{size:F1} {Prefixes[prefix]}B" : $"{size:F0} {Prefixes[prefix]}B";
    }

    public static string Duration(TimeSpan time) => time switch
    {
        { TotalMinutes: < 1 } => $"{time.TotalSeconds:F3} s",
        { TotalHours: < 1 } => $"{time.Minutes} min {time.Seconds} s",
        { TotalDays: < 1 } => $"{time.Hours} h {time.Minutes} min {time.Seconds} s",
        _ => $"{Count(time.Days, "day")} {time.Hours} h {time.Minutes} min",
    };

    public static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    /// <summary>A bar of <paramref name="width"/> cells, filled to a fraction.</summary>
    public static string Bar(double fraction, int width)
    {
        int filled = double.IsNaN(fraction) ? 0 : (int)Math.Round(Math.Clamp(fraction, 0, 1) * width);
        return new string('█', filled) + new string('░', width - filled);
    }
}
