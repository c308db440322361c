using System.Text;
using CosmosKernel.Storage.ExFat;
using CosmosKernel.Storage.Fat;
using CosmosKernel.Storage.Fat.Checking;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Tests.Host.Storage;

/// <summary>A file system mounted by itself. Paths start at its root.</summary>
internal sealed class TestVolume
{
    /// <summary>In place of the width of a FAT's entries.</summary>
    public const int ExFat = 0;

    private const string Point = "/disk0";

    public TestVolume(FileSystem volume)
    {
        Volume = volume;
        Tree.Mounts.Add(new Mount(Point[1..], volume, "test"));
    }

    public TestVolume(MemoryDisk disk, VolumeOptions options = null)
        : this(Mount(disk, options ?? new VolumeOptions()))
    {
    }

    public FileTree Tree { get; } = new();

    public FileSystem Volume { get; }

    /// <summary>The smallest volumes of each kind, which have clusters of 512 bytes.</summary>
    public static MemoryDisk Formatted(int bits)
    {
        var disk = new MemoryDisk(bits switch { 12 => 1440, 16 or ExFat => 2400, _ => 34000 } * 1024L);
        if (bits == ExFat)
        {
            new ExFatFormatter(disk, "TEST", clusterSize: 512).Format();
        }
        else
        {
            FatFormatter.Format(disk, "TEST", (FatKind)bits);
        }

        return disk;
    }

    /// <summary>Returns what was found. Nothing may be left.</summary>
    public static VolumeCheck Repair(MemoryDisk disk, bool savesLost = false)
    {
        ClusterVolume volume = Mount(disk, new VolumeOptions());
        VolumeCheck found = volume.Check(CancellationToken.None);
        if (!found.IsSound)
        {
            VolumeCheck left = volume.Repair(found, savesLost, CancellationToken.None);
            Assert.True(left.IsSound, string.Join('\n', [.. found.Findings.Lines, "Left:", .. left.Findings.Lines]));
        }

        return found;
    }

    public static byte[] Noise(int length, int seed = 1)
    {
        byte[] bytes = new byte[length];
        new Random(seed).NextBytes(bytes);
        return bytes;
    }

    public static string Fails(FileError expected, Action action)
    {
        var error = Assert.Throws<FileSystemException>(action);
        Assert.Equal((expected, error.Message), (error.Error, error.Message));
        return error.Message;
    }

    public FileHandle Open(string path, FileMode mode = FileMode.OpenOrCreate, FileAccess access = FileAccess.ReadWrite) =>
        Tree.Open(Point + path, mode, access);

    public void Write(string path, string text) => Write(path, Encoding.UTF8.GetBytes(text));

    public void Write(string path, byte[] bytes)
    {
        using FileHandle file = Open(path, FileMode.Create);
        file.Write(0, bytes);
    }

    public byte[] Read(string path)
    {
        using FileHandle file = Open(path, FileMode.Open, FileAccess.Read);
        var all = new MemoryStream();
        byte[] buffer = new byte[Math.Min(file.Status.Length + 1, 80_000)];
        for (int count; (count = file.Read(all.Length, buffer)) > 0;)
        {
            all.Write(buffer, 0, count);
        }

        return all.ToArray();
    }

    public string ReadText(string path) => Encoding.UTF8.GetString(Read(path));

    public FileStatus Status(string path) => Tree.GetStatus(Point + path);

    public string[] Names(string path = "") => [.. Tree.List(Point + path).Select(item => item.Name).Order(StringComparer.Ordinal)];

    public void MakeDirectory(string path) => Tree.CreateDirectory(Point + path);

    public void Remove(string path) => Tree.Remove(Point + path, Status(path).Kind);

    public void Rename(string from, string to) => Tree.Rename(Point + from, Point + to);

    public Snapshot Contents()
    {
        var files = new Snapshot();
        for (Stack<string> waiting = new([""]); waiting.TryPop(out string directory);)
        {
            foreach ((string name, FileKind kind) in Tree.List(Point + directory))
            {
                files.Add($"{directory}/{name}", kind == FileKind.Directory ? null : Read($"{directory}/{name}"));
                if (kind == FileKind.Directory)
                {
                    waiting.Push($"{directory}/{name}");
                }
            }
        }

        return files;
    }

    private static ClusterVolume Mount(MemoryDisk disk, VolumeOptions options) =>
        BootRegion.IsBootSector(disk.Read(0, 512)) ? new ExFatFileSystem(disk, options) : new FatFileSystem(disk, options);
}
