using System.Diagnostics;

namespace CosmosKernel.Tests.Host.Storage;

/// <summary>Other people's tools, working on an image in a folder of their own.</summary>
internal sealed class Judges : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("cosmos-storage-").FullName;

    public string Image => Path.Join(Folder, "disk.img");

    public static string Run(string tool, params string[] arguments) => Run(tool, arguments, input: "", mustSucceed: true);

    public static string Run(string tool, string[] arguments, string input, bool mustSucceed)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), $"{tool} is a Unix tool.");
        var start = new ProcessStartInfo(File.Exists($"/usr/sbin/{tool}") ? $"/usr/sbin/{tool}" : tool, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["LC_ALL"] = "C.UTF-8", ["TZ"] = "UTC", ["MTOOLS_SKIP_CHECK"] = "1" },
        };
        using Process process = Process.Start(start)!;
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        string output = process.StandardOutput.ReadToEnd() + process.StandardError.ReadToEnd();
        process.WaitForExit();
        Assert.True(!mustSucceed || process.ExitCode == 0, $"{tool}: {output}");
        return output;
    }

    public MemoryDisk MakeVolume(int kilobytes, params string[] options)
    {
        File.Delete(Image);
        Run("mkfs.fat", [.. options, "-C", Image, kilobytes.ToString()]);
        return MemoryDisk.Load(Image);
    }

    /// <summary>What fsck.fat says besides its first line and its totals.</summary>
    public string[] Complaints(MemoryDisk disk)
    {
        disk.Save(Image);
        string[] lines = Run("fsck.fat", ["-n", Image], input: "", mustSucceed: false).Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        Assert.Contains(lines, line => line.StartsWith($"{Image}:", StringComparison.Ordinal));
        return [.. lines.Skip(1).Where(line => !line.StartsWith($"{Image}:", StringComparison.Ordinal))];
    }

    public void AssertClean(MemoryDisk disk) => Assert.Equal("", string.Join('\n', Complaints(disk)));

    /// <summary>All files as mtools reads them.</summary>
    public Snapshot Extract(MemoryDisk disk)
    {
        disk.Save(Image);
        string target = Directory.CreateDirectory(Path.Join(Folder, Path.GetRandomFileName())).FullName;
        Run("mcopy", "-s", "-n", "-i", Image, "::*", target);
        var files = new Snapshot();
        foreach (string path in Directory.EnumerateFileSystemEntries(target, "*", SearchOption.AllDirectories))
        {
            files[path[target.Length..]] = File.Exists(path) ? File.ReadAllBytes(path) : null;
        }

        return files;
    }

    /// <summary>Writes files into a new folder, and returns it.</summary>
    public string Lay(Snapshot files)
    {
        string source = Directory.CreateDirectory(Path.Join(Folder, Path.GetRandomFileName())).FullName;
        foreach ((string path, byte[]? bytes) in files)
        {
            Directory.CreateDirectory(bytes is null ? source + path : Path.GetDirectoryName(source + path)!);
            if (bytes is not null)
            {
                File.WriteAllBytes(source + path, bytes);
            }
        }

        return source;
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
