using CosmosKernel.Storage.Blocks;
using CosmosKernel.Storage.Disks;
using CosmosKernel.Storage.ExFat;
using CosmosKernel.Storage.Fat;
using CosmosKernel.Storage.Fat.Checking;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Tests.Host.Storage;

/// <summary>
/// Mounts, reads and changes whatever is on a disk. It may be refused at any point, but only by a <see cref="FileSystemException"/>,
/// and a file that could be read must still read the same. A disk is given as its sectors in use, each after its number.
/// </summary>
internal static class DiskExerciser
{
    public const int RecordSize = sizeof(ushort) + 512;

    private const long DiskSize = 34000 * 1024;

    public static List<byte[]> Samples()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("cosmos-samples-");
        string image = Path.Join(folder.FullName, "image");
        List<MemoryDisk> disks = [];
        foreach ((FatKind kind, int sectors) in ((FatKind, int)[])[(FatKind.Fat12, 2000), (FatKind.Fat16, 5000), (FatKind.Fat32, 68000)])
        {
            disks.Add(new MemoryDisk(DiskSize));
            FatFormatter.Format(new Partition(disks[^1], 0, 0, sectors, ""), "SAMPLE", kind);
        }

        disks.Add(new MemoryDisk(DiskSize));
        new ExFatFormatter(new Partition(disks[^1], 0, 0, 2048, ""), "SAMPLE", clusterSize: 512).Format();
        string[] tables = ["label: dos\n2048,2048,1\n4096,8192,5\n6144,2048,1\n10240,2048,1\n", "label: gpt\n2048,2048\n4096,2048\n"];
        foreach (string table in tables)
        {
            new MemoryDisk(DiskSize).Save(image);
            Tool.Run("sfdisk", ["--no-reread", "--no-tell-kernel", image], table, mustSucceed: true);
            disks.Add(MemoryDisk.Load(image));
            FatFormatter.Format(PartitionTable.Read(disks[^1])[1]);
        }

        disks.ForEach(disk => Fill(Mount(disk), "/disk0/old"));
        File.WriteAllText(Path.Join(folder.CreateSubdirectory("disc/bin/inner").FullName, "a long file name.txt"), "text");
        Tool.Run("xorriso", "-as", "mkisofs", "-J", "--norock", "-o", image, Path.Join(folder.FullName, "disc"));
        disks.Add(MemoryDisk.Load(image));
        File.CreateSymbolicLink(Path.Join(folder.CreateSubdirectory("disc/1/2/3/4/5/6/7/8/9").FullName, new string('n', 200)), "../../x");
        Tool.Run("xorriso", "-as", "mkisofs", "-R", "-rr_reloc_dir", "rr_moved", "-o", image, Path.Join(folder.FullName, "disc"));
        disks.Add(MemoryDisk.Load(image));
        folder.Delete(recursive: true);
        return disks.ConvertAll(disk => disk.UsedSectors().Where(sector => sector <= ushort.MaxValue)
            .SelectMany(sector => (byte[])[.. BitConverter.GetBytes((ushort)sector), .. disk.Read(sector, 512)]).ToArray());
    }

    /// <summary>Returns how many files could be read.</summary>
    public static int Run(byte[] input)
    {
        var disk = new MemoryDisk(DiskSize);
        foreach (byte[] record in input.Chunk(RecordSize).Where(record => record.Length == RecordSize))
        {
            disk.Put(BitConverter.ToUInt16(record), record[sizeof(ushort)..]);
        }

        FileTree tree = Mount(disk);
        Dictionary<string, byte[]> files = ReadAll(tree);
        string[] changed = [.. files.Keys.Take(2)];
        Try(() => tree.Remove(changed.ElementAtOrDefault(0) ?? "/", FileKind.Regular));
        Try(() => Write(tree, changed.ElementAtOrDefault(1) ?? "/", 3000));
        foreach (Mount mount in tree.Mounts.All)
        {
            Try(() => _ = (mount.Volume.Label, mount.Volume.GetSpace()));
            Try(() => Fill(tree, $"{mount.Path}/new"));
        }

        Try(() => tree.Mounts.FlushAll());
        Dictionary<string, byte[]> after = ReadAll(Mount(disk));
        string harmed = files.Keys.Except(changed)
            .FirstOrDefault(path => !after.TryGetValue(path, out byte[] bytes) || !bytes.SequenceEqual(files[path]));
        foreach (ExFatFileSystem volume in Mount(disk).Mounts.All.Select(mount => mount.Volume).OfType<ExFatFileSystem>())
        {
            Try(() => Repair(volume));
        }

        return harmed is null ? files.Count : throw new InvalidOperationException($"Writing has harmed {harmed}.");
    }

    private static void Repair(ExFatFileSystem volume)
    {
        VolumeCheck left = volume.Repair(volume.Check(CancellationToken.None), savesLost: false, CancellationToken.None);
        if (!left.IsSound && left.FreeClusters > 0)
        {
            throw new InvalidOperationException($"A repair has left: {string.Join("; ", left.Findings.Lines)}");
        }
    }

    private static FileTree Mount(MemoryDisk disk)
    {
        var tree = new FileTree();
        new DiskManager(tree, new VolumeOptions()).Add(disk);
        return tree;
    }

    private static void Fill(FileTree tree, string directory)
    {
        tree.CreateDirectory(directory);
        tree.CreateDirectory($"{directory}/inner");
        string[] names = ["SHORT", "a name that is long.text", "another name, which is longer still", "inner/ünïcode", "inner/last"];
        foreach (string name in names)
        {
            Write(tree, $"{directory}/{name}", 40 * name.Length);
        }

        tree.Rename($"{directory}/inner", $"{directory} moved");
        tree.Mounts.FlushAll();
    }

    private static void Write(FileTree tree, string path, int length)
    {
        using FileHandle file = tree.Open(path, FileMode.OpenOrCreate, FileAccess.Write);
        file.Write(length, System.Text.Encoding.UTF8.GetBytes(path));
    }

    private static Dictionary<string, byte[]> ReadAll(FileTree tree)
    {
        Dictionary<string, byte[]> files = [];
        for (Stack<string> waiting = new(["/"]); waiting.TryPop(out string path);)
        {
            Try(() =>
            {
                if (tree.GetStatus(path).Kind == FileKind.Directory)
                {
                    Array.ForEach(tree.List(path), item => waiting.Push($"{path}/{item.Name}"));
                    return;
                }

                using FileHandle file = tree.Open(path, FileMode.Open, FileAccess.Read);
                byte[] bytes = new byte[Math.Min(file.Status.Length, 10_000)];
                files[path] = bytes[..file.Read(0, bytes)];
            });
        }

        return files;
    }

    private static void Try(Action action)
    {
        try
        {
            action();
        }
        catch (FileSystemException)
        {
            // A refusal is the right answer to damage.
        }
    }
}
