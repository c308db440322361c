namespace CosmosKernel.Tests.Kernel.Storage;

internal static class FileChecks
{
    [Check]
    public static void WholeFiles() => Places.Each(directory =>
    {
        string path = $"{directory}/Grüße aus Köln.text";
        File.WriteAllText(path, "one\n");
        File.AppendAllLines(path, ["två"]);
        File.Copy(path, $"{directory}/copy");
        File.Move($"{directory}/copy", $"{directory}/moved");
        File.Move($"{directory}/moved", $"{directory}/MOVED");
        File.WriteAllText($"{directory}/new", "new");
        File.Replace($"{directory}/new", path, $"{directory}/backup");
        IEnumerable<string> left = Directory.GetFiles(directory).Order(StringComparer.Ordinal);
        Expect.Equal(
            "Grüße aus Köln.text=new MOVED=one\ntvå\n backup=one\ntvå\n",
            string.Join(' ', left.Select(file => $"{Path.GetFileName(file)}={File.ReadAllText(file)}")));
    });

    [Check]
    public static void Streams() => Places.Each(directory =>
    {
        const FileOptions Options = FileOptions.WriteThrough | FileOptions.DeleteOnClose;
        using (var stream = new FileStream($"{directory}/file", FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 16, Options))
        {
            stream.Write("abcdef"u8);
            stream.SetLength(3);
            stream.Seek(2, SeekOrigin.End);
            stream.WriteAsync("z"u8.ToArray()).AsTask().Wait();
            stream.Flush(flushToDisk: true);
            RandomAccess.Write(stream.SafeFileHandle, ["12"u8.ToArray(), "34"u8.ToArray()], 6);
            byte[] first = new byte[4], second = new byte[20];
            Expect.Equal(10, RandomAccess.Read(stream.SafeFileHandle, [first, second], 0));
            Expect.Equal("abc\0\0z1234", System.Text.Encoding.ASCII.GetString([.. first, .. second[..6]]));
        }

        Expect.True(!File.Exists($"{directory}/file"));
    });

    [Check]
    public static void LargeFile() => Places.Each(directory =>
    {
        byte[] bytes = new byte[1_500_000];
        new Random(1).NextBytes(bytes);
        File.WriteAllBytes($"{directory}/large", bytes);
        File.Copy($"{directory}/large", $"{directory}/copy");
        Expect.True(File.ReadAllBytes($"{directory}/copy").AsSpan().SequenceEqual(bytes));
    });

    [Check]
    public static void Directories() => Places.Each(directory =>
    {
        Directory.CreateDirectory($"{directory}/a/b/c");
        File.WriteAllText($"{directory}/a/b/c/deep.txt", "");
        File.WriteAllText($"{directory}/a/other.bin", "");
        Directory.Move($"{directory}/a/b", $"{directory}/a longer name");
        Expect.Equal($"{directory}/a longer name/c/deep.txt", Directory.GetFiles(directory, "*.txt", SearchOption.AllDirectories).Single());
        Expect.Equal("a,a longer name", string.Join(',', new DirectoryInfo(directory).GetDirectories().Select(info => info.Name).Order()));
        string previous = Environment.CurrentDirectory;
        Environment.CurrentDirectory = $"{directory}/a";
        (string current, bool found) = (Environment.CurrentDirectory, File.Exists("../a/other.bin"));
        Environment.CurrentDirectory = previous;
        Expect.Equal(($"{directory}/a", true), (current, found));
    });

    [Check]
    public static void TimesAndAttributes() => Places.Each(directory =>
    {
        var file = new FileInfo($"{directory}/file");
        file.Create().Dispose();
        Expect.True((DateTime.UtcNow - file.CreationTimeUtc).Duration() < TimeSpan.FromMinutes(1));
        file.LastWriteTimeUtc = new DateTime(2001, 2, 3, 4, 5, 6, DateTimeKind.Utc);
        file.Attributes = FileAttributes.ReadOnly | FileAttributes.Hidden;
        Expect.Equal(FileAttributes.ReadOnly | FileAttributes.Hidden, File.GetAttributes(file.FullName));
        Expect.Equal("2001-02-03T04:05:06", file.CopyTo($"{directory}/copy").LastWriteTimeUtc.ToString("s"));
        Expect.Throws<UnauthorizedAccessException>(() => File.WriteAllText(file.FullName, "no"));
    });

    [Check]
    public static void TheUsualExceptions() => Places.Each(directory =>
    {
        string path = $"{directory}/file";
        Expect.Throws<FileNotFoundException>(() => File.ReadAllText(path));
        Expect.Throws<DirectoryNotFoundException>(() => File.WriteAllText($"{directory}/missing/file", ""));
        Expect.Throws<UnauthorizedAccessException>(() => File.ReadAllText(directory));
        Expect.Throws<PathTooLongException>(() => File.WriteAllText(path + new string('n', 255), ""));
        using (File.Create(path))
        {
            Expect.Contains("being used", Expect.Throws<IOException>(() => File.OpenRead(path)).Message);
        }

        Expect.Contains("already exists", Expect.Throws<IOException>(() => File.Open(path, FileMode.CreateNew)).Message);
        Expect.Contains("not empty", Expect.Throws<IOException>(() => Directory.Delete(directory)).Message);
        Expect.Contains(
            "Links are not supported", Expect.Throws<IOException>(() => File.CreateSymbolicLink($"{directory}/link", path)).Message);
        using FileStream stream = File.OpenWrite(path);
        Expect.Contains(
            "No space", Expect.Throws<IOException>(() => stream.SetLength(new DriveInfo(directory).AvailableFreeSpace + 1)).Message);
    });

    [Check]
    public static void ManyThreads() => Places.Each(directory =>
    {
        Task.WaitAll(Enumerable.Range(0, 6).Select(number => Task.Factory.StartNew(
            () =>
            {
                for (int index = 0; index < 20; index++)
                {
                    File.AppendAllText($"{directory}/thread {number}", $"{number}");
                    File.WriteAllText($"{directory}/{number}.{index}", "");
                }
            },
            TaskCreationOptions.LongRunning)));
        Expect.Equal(6 * 21, Directory.GetFiles(directory).Length);
        Expect.True(Enumerable.Range(0, 6)
            .All(number => File.ReadAllText($"{directory}/thread {number}") == new string((char)('0' + number), 20)));
    });

    [Check]
    public static void DrivePaths() => Places.WithDisk(() =>
    {
        Directory.CreateDirectory(@"0:\dir\inner");
        File.WriteAllText(Path.Combine("/elsewhere", @"0:\dir", "file.txt"), "text");
        Expect.Equal("text text", File.ReadAllText("0:/dir/file.txt") + " " + File.ReadAllText("/disk0/dir/file.txt"));
        Expect.Equal(@"0:\dir\file.txt", Directory.GetFiles(@"0:\dir\").Single());
        Expect.Equal("/disk0/dir/file.txt", new FileInfo(@"0:\dir\inner\..\file.txt").FullName);
        Expect.Equal(
            (@"0:\dir", @"0:\", null),
            (Path.GetDirectoryName(@"0:\dir\file.txt"), Path.GetDirectoryName(@"0:\dir"), Path.GetDirectoryName(@"0:\")));
        Expect.Equal(
            ("file.txt", @"0:\", true),
            (Path.GetFileName(@"0:\dir\file.txt"), Path.GetPathRoot(@"0:\dir"), Path.IsPathFullyQualified("0:/dir")));
        File.Move(@"0:\dir\file.txt", "/tmp/moved across");
        Expect.Equal("text", File.ReadAllText("/tmp/moved across"));
        File.Delete("/tmp/moved across");
        Directory.Delete(@"0:\dir", recursive: true);
        Expect.True(!Directory.Exists("/disk0/dir") && !Directory.Exists(@"7:\"));
        Expect.Contains("There is no disk 7", Expect.Throws<IOException>(() => Directory.GetFiles(@"7:\")).Message);
        Expect.Contains("There is no disk 7", Expect.Throws<IOException>(() => File.GetAttributes(@"7:\file")).Message);
        Expect.Contains("cannot contain '?'", Expect.Throws<IOException>(() => File.Create(@"0:\what?")).Message);
    });

    [Check]
    public static void Drives() => Places.WithDisk(() =>
    {
        IEnumerable<string> drives = DriveInfo.GetDrives().Select(drive => $"{drive.Name} {drive.DriveType} {drive.DriveFormat[..3]}");
        Expect.Equal("/ Ram roo, /cdrom CDRom ISO, /disk0 Fixed FAT, /tmp Ram RAM", string.Join(", ", drives));
        var disk = new DriveInfo(@"0:\");
        long free = disk.AvailableFreeSpace;
        File.WriteAllBytes(@"0:\file", new byte[65536]);
        Expect.True(disk.IsReady && disk.AvailableFreeSpace == free - 65536 && disk.TotalSize >= free);
        File.Delete(@"0:\file");
        Expect.Throws<DriveNotFoundException>(() => _ = new DriveInfo(@"7:\").TotalSize);
    });

    [Check]
    public static void TheDisc()
    {
        FileInfo largest = new DirectoryInfo("/cdrom").GetFiles("*", SearchOption.AllDirectories).MaxBy(file => file.Length);
        using FileStream stream = largest.OpenRead();
        byte[] inOnePiece = new byte[300_000], again = new byte[1000];
        stream.ReadExactly(inOnePiece);
        stream.Position = 200_000;
        stream.ReadExactly(again);
        Expect.True(again.AsSpan().SequenceEqual(inOnePiece.AsSpan(200_000, 1000)) && again.Any(value => value != 0));
        Expect.Contains("read-only", Expect.Throws<IOException>(() => File.Create("/cdrom/new")).Message);
    }

    [Check]
    public static void TemporaryFiles()
    {
        string file = Path.GetTempFileName();
        DirectoryInfo directory = Directory.CreateTempSubdirectory("check");
        Expect.True(File.Exists(file) && directory.Exists);
        Expect.True(file.StartsWith("/tmp/", StringComparison.Ordinal) && !file.Contains("XXX", StringComparison.Ordinal));
        File.Delete(file);
        directory.Delete();
    }

    [Check(MemoryMB = 64)]
    public static void FillingRamIsNotTheEnd()
    {
        using (FileStream stream = File.Create("/tmp/filler", bufferSize: 0, FileOptions.DeleteOnClose))
        {
            byte[] bytes = new byte[65536];
            Expect.Contains(
                "No space", Expect.Throws<IOException>(() => Enumerable.Range(0, 1024).ToList().ForEach(_ => stream.Write(bytes))).Message);
            Expect.True(stream.Length > 4 << 20);
        }

        Expect.True(new DriveInfo("/tmp").AvailableFreeSpace > 4 << 20);
    }
}
