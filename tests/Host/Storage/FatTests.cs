using CosmosKernel.Storage.Fat;
using CosmosKernel.Storage.Files;
using static CosmosKernel.Tests.Host.Storage.TestVolume;

namespace CosmosKernel.Tests.Host.Storage;

/// <summary>Each test ends with a volume that fsck.fat must find clean, and that reads the same when it is mounted again.</summary>
public sealed class FatTests : IDisposable
{
    private MemoryDisk _disk;
    private TestVolume _volume;

    public FatTests() => Use(Formatted(32));

    public void Dispose()
    {
        using var judges = new Judges();
        _volume.Volume.Flush();
        judges.AssertClean(_disk);
        _volume.Contents().AssertSameAs(new TestVolume(_disk).Contents());
    }

    [Fact]
    public void Names_that_share_an_alias_stay_apart()
    {
        string[] names = ["LONGER~9.GSI", "longername.gsi", "longername.gsi$", "settings.con", "settings.conf", "😀.txt"];
        Array.ForEach(names, name => _volume.Write($"/{name}", name));
        Assert.Equal(names, _volume.Names());
        Assert.All(names, name => Assert.Equal(name, _volume.ReadText($"/{name.ToUpperInvariant()}")));
        Assert.Equal("longername.gsi$", _volume.ReadText("/LONGER~2.GSI"));
    }

    [Theory]
    [InlineData(8)]
    [InlineData(9)]
    [InlineData(11)]
    [InlineData(13)]
    [InlineData(45)]
    [InlineData(255)]
    public void A_directory_can_have_a_name_of_any_length(int length)
    {
        string name = new('d', length);
        _volume.MakeDirectory($"/{name}");
        _volume.Write($"/{name}/{name}", "inside");
        Assert.Equal([name], _volume.Names());
        Assert.Equal("inside", _volume.ReadText($"/{name}/{name}"));
    }

    [Fact]
    public void Directories_can_be_200_deep_and_200_wide()
    {
        string path = "";
        for (int index = 0; index < 200; index++)
        {
            _volume.MakeDirectory(path += $"/nested{index}");
            _volume.MakeDirectory($"/sibling directory {index}");
        }

        _volume.Write($"{path}/leaf", "deep");
        Assert.Equal(201, _volume.Names().Length);
        Assert.Equal("deep", _volume.ReadText($"{path}/leaf"));
    }

    [Fact]
    public void A_directory_moves_with_its_open_files()
    {
        _volume.MakeDirectory("/old");
        _volume.MakeDirectory("/parent");
        using FileHandle file = _volume.Open("/old/file");
        _volume.Rename("/old", "/parent/a much longer name");
        _volume.Rename("/parent/a much longer name/file", "/parent/a much longer name/renamed while it is open");
        file.Write(0, "still mine"u8);
        Assert.Equal(["parent"], _volume.Names());
        Assert.Equal("still mine", _volume.ReadText("/parent/a much longer name/renamed while it is open"));
    }

    [Theory]
    [InlineData("readme.txt", "README.TXT")]
    [InlineData("README.TXT", "ReadMe.txt")]
    [InlineData("Ärger im Büro", "ÄRGER IM BÜRO")]
    public void A_name_can_change_by_case_alone_even_in_a_full_sector(string from, string to)
    {
        _volume.Write($"/{from}", "same");
        Enumerable.Range(0, 20).ToList().ForEach(index => _volume.Write($"/{index}", ""));
        _volume.Rename($"/{from}", $"/{to}");
        Assert.Equal(to, _volume.Names()[^1]);
        Assert.Equal(21, _volume.Names().Length);
        Assert.Equal("same", _volume.ReadText($"/{from}"));
    }

    [Theory]
    [InlineData("a:b", "':'")]
    [InlineData("what?", "'?'")]
    [InlineData("bell\a", "U+0007")]
    [InlineData("dot.", "end with a dot")]
    public void A_name_that_FAT_cannot_hold_is_refused_with_the_reason(string name, string reason) =>
        Assert.Contains(reason, Fails(FileError.InvalidArgument, () => _volume.Write($"/{name}", "")));

    [Fact]
    public void A_removed_file_lives_until_it_is_closed()
    {
        long free = _volume.Volume.GetSpace().Free;
        using (FileHandle file = _volume.Open("/file"))
        {
            file.Write(0, Noise(5000));
            _volume.Remove("/file");
            _volume.Write("/file", "");
            file.Write(5000, "more"u8);
            byte[] bytes = new byte[5000];
            Assert.Equal(5000, file.Read(0, bytes));
            Assert.Equal(Noise(5000), bytes);
            Assert.Empty(_volume.Read("/file"));
        }

        Assert.Equal(free, _volume.Volume.GetSpace().Free);
    }

    [Fact]
    public void An_open_file_stays_one_file_when_its_directory_is_forgotten()
    {
        Use(Formatted(16), new VolumeOptions { IndexLimit = -1000 });
        using FileHandle file = _volume.Open("/file");
        _volume.Volume.Flush();
        _volume.Write("/file", "by name");
        Assert.Equal(7, file.Status.Length);
    }

    [Theory]
    [InlineData(12)]
    [InlineData(16)]
    public void A_full_volume_refuses_and_recovers(int bits)
    {
        Use(Formatted(bits));
        int free = (int)_volume.Volume.GetSpace().Free;
        Fails(FileError.NoSpace, () => _volume.Write("/big", new byte[free + 1]));
        _volume.Write("/big", Noise(free));
        Fails(FileError.NoSpace, () => _volume.MakeDirectory("/directory"));
        _volume.Write("/big", Noise(free, seed: 2));
        Assert.Equal(Noise(free, seed: 2), _volume.Read("/big"));
    }

    [Fact]
    public void A_fixed_root_directory_fills_to_its_last_slot()
    {
        Use(Formatted(16));
        Enumerable.Range(0, 160).ToList().ForEach(index => _volume.Write($"/three slots for {index}", ""));
        Enumerable.Range(0, 511 - (3 * 160)).ToList().ForEach(index => _volume.Write($"/{index}", ""));
        Assert.Contains("root directory", Fails(FileError.NoSpace, () => _volume.Write("/MORE", "")));
    }

    [Fact]
    public void A_file_cannot_reach_4_GB()
    {
        using FileHandle file = _volume.Open("/file");
        Fails(FileError.FileTooLarge, () => file.Write(uint.MaxValue, [1]));
    }

    [Fact]
    public void Times_and_attributes_are_kept_as_mtools_reads_them()
    {
        using var judges = new Judges();
        _volume.Write("/file", "");
        Assert.InRange(_volume.Status("/file").Created, DateTime.UtcNow.AddMinutes(-1), DateTime.UtcNow);
        _volume.Tree.ChangeStatus("/disk0/file", status => status with { Modified = new DateTime(2024, 2, 29, 13, 14, 15), Accessed = DateTime.UnixEpoch, IsHidden = true, IsReadOnly = true });
        _volume.Volume.Flush();
        _disk.Save(judges.Image);
        Assert.Contains("2024-02-29  13:14", Tool.Run("mdir", "-a", "-i", judges.Image, "::file"));
        Assert.Contains("HR", Tool.Run("mattrib", "-i", judges.Image, "::file"));
        Assert.Equal((new DateTime(2024, 2, 29, 13, 14, 14), new DateTime(1980, 1, 1)), (_volume.Status("/file").Modified, _volume.Status("/file").Accessed));
        Fails(FileError.AccessDenied, () => _volume.Write("/file", "changed"));
    }

    [Fact]
    public void A_large_file_moves_in_large_transfers_however_it_is_written()
    {
        byte[] bytes = Noise(4 << 20);
        int transfers = _disk.Transfers;
        using (FileHandle file = _volume.Open("/large"))
        {
            for (int offset = 0; offset < bytes.Length; offset += 4096)
            {
                file.Write(offset, bytes.AsSpan(offset, 4096));
            }
        }

        _volume.Volume.Flush();
        Assert.Equal(bytes, new TestVolume(_disk).Read("/large"));
        Assert.InRange(_disk.Transfers - transfers, 1, 2 * 80);
    }

    [Fact]
    public void Ten_times_the_files_in_a_directory_take_about_ten_times_the_work()
    {
        (long Bytes, long Sectors) Work(int count)
        {
            MemoryDisk disk = Formatted(32);
            disk.Log.Clear();
            var volume = new TestVolume(disk, new VolumeOptions { CacheSize = 16 << 20 });
            long start = GC.GetAllocatedBytesForCurrentThread();
            Enumerable.Range(0, count).ToList().ForEach(index => volume.Write($"/one of many files {index}.txt", "x"));
            volume.Volume.Flush();
            Assert.Equal(count, new TestVolume(disk).Names().Length);
            return (GC.GetAllocatedBytesForCurrentThread() - start, disk.SectorsRead + disk.Log.Count);
        }

        // Each alias that is tried and each name that is read allocates, so allocation stands in for time.
        var (few, many) = (Work(1000), Work(10_000));
        Assert.InRange(many.Bytes, few.Bytes, few.Bytes * 12);
        Assert.InRange(many.Sectors, few.Sectors, few.Sectors * 12);
    }

    [Theory]
    [InlineData(100, 512, "FAT12")]
    [InlineData(16 * 1024 - 1, 512, "FAT12")]
    [InlineData(16 * 1024, 512, "FAT16")]
    [InlineData(256 * 1024 - 1, 512, "FAT16")]
    [InlineData(256 * 1024, 512, "FAT32")]
    [InlineData(16 * 1024, 4096, "FAT12")]
    [InlineData(256 * 1024, 4096, "FAT16")]
    [InlineData(1024 * 1024, 4096, "FAT32")]
    [InlineData(9 * 1024 * 1024, 512, "FAT32")]
    public void The_formatter_suits_the_size(long kilobytes, int sectorSize, string format)
    {
        var disk = new MemoryDisk(kilobytes * 1024, sectorSize: sectorSize);
        FatFormatter.Format(disk, "My disk");
        Use(disk);
        _volume.Write("/file", Noise(10_000));
        Assert.Equal((format, "MY DISK"), (_volume.Volume.Format, _volume.Volume.Label));
    }

    [Fact]
    public void The_formatter_refuses_before_it_writes()
    {
        var disk = new MemoryDisk(1 << 20);
        Assert.Equal("ata0 is too small for FAT32", Fails(FileError.InvalidArgument, () => FatFormatter.Format(disk, kind: FatKind.Fat32)));
        Assert.Contains("label", Fails(FileError.InvalidArgument, () => FatFormatter.Format(disk, "twelve chars")));
        Assert.Contains("too large", Fails(FileError.InvalidArgument, () => FatFormatter.Format(new MemoryDisk(3L << 40))));
        Assert.Contains("too small", Fails(FileError.InvalidArgument, () => FatFormatter.Format(new MemoryDisk(4096))));
        Assert.Empty(disk.Log);
    }

    private void Use(MemoryDisk disk, VolumeOptions options = null) => (_disk, _volume) = (disk, new TestVolume(disk, options));
}
