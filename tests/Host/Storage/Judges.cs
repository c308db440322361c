namespace CosmosKernel.Tests.Host.Storage;

/// <summary>Other people's tools, working on an image in a folder of their own.</summary>
internal sealed class Judges : IDisposable
{
    public Judges() => SkipIfMissing();

    public string Folder { get; } = Directory.CreateTempSubdirectory("cosmos-storage-").FullName;

    public string Image => Path.Join(Folder, "disk.img");

    public static void SkipIfMissing() => Assert.SkipWhen(OperatingSystem.IsWindows(), "The judges are Unix tools.");

    public MemoryDisk MakeVolume(int kilobytes, params string[] options)
    {
        File.Delete(Image);
        Tool.Run("mkfs.fat", [.. options, "-C", Image, kilobytes.ToString()]);
        return MemoryDisk.Load(Image);
    }

    public MemoryDisk MakeExFat(int megabytes, params string[] options)
    {
        SkipWithoutExFat();
        new MemoryDisk(megabytes << 20).Save(Image);
        Tool.Run("mkfs.exfat", [.. options, Image]);
        return MemoryDisk.Load(Image);
    }

    public void AssertCleanExFat(MemoryDisk disk)
    {
        SkipWithoutExFat();
        disk.Save(Image);
        Assert.Matches(@"\Aexfatprogs [^\n]*\n[^\n]*: clean\. [^\n]*\n\z", Tool.Run("fsck.exfat", "-n", Image));
    }

    /// <summary>What fsck.fat says besides its first line and its totals.</summary>
    public string[] Complaints(MemoryDisk disk)
    {
        disk.Save(Image);
        string[] lines = Tool.Run("fsck.fat", ["-n", Image], input: "", mustSucceed: false)
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        Assert.Contains(lines, line => line.StartsWith($"{Image}:", StringComparison.Ordinal));
        return [.. lines.Skip(1).Where(line => !line.StartsWith($"{Image}:", StringComparison.Ordinal))];
    }

    public void AssertClean(MemoryDisk disk) => Assert.Equal("", string.Join('\n', Complaints(disk)));

    /// <summary>All files as mtools reads them.</summary>
    public Snapshot Extract(MemoryDisk disk)
    {
        disk.Save(Image);
        string target = Directory.CreateDirectory(Path.Join(Folder, Path.GetRandomFileName())).FullName;
        Tool.Run("mcopy", "-s", "-n", "-i", Image, "::*", target);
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
        foreach ((string path, byte[] bytes) in files)
        {
            Directory.CreateDirectory(bytes is null ? source + path : Path.GetDirectoryName(source + path));
            if (bytes is not null)
            {
                File.WriteAllBytes(source + path, bytes);
            }
        }

        return source;
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    private static void SkipWithoutExFat() => Assert.SkipUnless(OperatingSystem.IsLinux(), "The exFAT tools are Linux's.");
}
