using System.Text;

namespace CosmosKernel.Shell.Settings;

/// <summary>
/// A small file of lines, which is replaced whole: a power cut leaves the old one or the new one. Each line starts with a sum of its text,
/// so one that is damaged is dropped and never taken for a command.
/// </summary>
internal sealed class SettingsFile(string folder, string name)
{
    private const int LargestSize = 1024 * 1024;
    private const int SumLength = 8;

    /// <summary>Stands for a line end within a line's text. It cannot be typed.</summary>
    private const char InnerLineEnd = '\x1E';

    public string Path { get; } = $"{folder}/{name}";

    /// <summary>Whether the last read had to drop something.</summary>
    public bool WasDamaged { get; private set; }

    /// <summary>The lines that are whole. A file that is not there has none.</summary>
    public List<string> Read()
    {
        WasDamaged = false;
        if (!File.Exists(Path))
        {
            return [];
        }

        using FileStream file = File.OpenRead(Path);
        byte[] bytes = new byte[Math.Min(file.Length, LargestSize)];
        file.ReadExactly(bytes);
        List<string> lines = [];
        foreach (string line in Encoding.UTF8.GetString(bytes).Split(['\n', '\r'], StringSplitOptions.RemoveEmptyEntries))
        {
            bool isWhole = line.Length > SumLength && line == Seal(line[(SumLength + 1)..]);
            lines.AddRange(isWhole ? [line[(SumLength + 1)..].Replace(InnerLineEnd, '\n')] : []);
            WasDamaged |= !isWhole;
        }

        return lines;
    }

    public void Write(IEnumerable<string> lines)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(string.Concat(lines.Select(line => Seal(line.Replace('\n', InnerLineEnd)) + '\n')));
        if (bytes.Length > LargestSize)
        {
            throw new IOException($"{Path} would be larger than {Display.Quantity.Bytes(LargestSize)}");
        }

        if (!Directory.Exists(folder))
        {
            Directory.CreateDirectory(folder).Attributes |= FileAttributes.Hidden;
        }

        // Always the same name, so that power cuts leave at most one behind.
        string next = Path + ".new";
        using (var file = new FileStream(next, FileMode.Create, FileAccess.Write, FileShare.None, bufferSize: 0))
        {
            file.Write(bytes);
            file.Flush(flushToDisk: true);
        }

        File.Move(next, Path, overwrite: true);
    }

    /// <summary>The sum is FNV-1a.</summary>
    private static string Seal(string text)
    {
        const uint Basis = 2166136261;
        const uint Prime = 16777619;
        uint sum = Basis;
        foreach (byte next in Encoding.UTF8.GetBytes(text))
        {
            sum = (sum ^ next) * Prime;
        }

        return $"{sum:x8} {text}";
    }
}
