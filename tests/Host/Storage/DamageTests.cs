using CosmosKernel.Storage.Fat;
using CosmosKernel.Storage.Files;
using static CosmosKernel.Tests.Host.Storage.TestVolume;

namespace CosmosKernel.Tests.Host.Storage;

public sealed class DamageTests
{
    private const int ClusterField = 26;
    private const int LengthField = 28;

    // FIRST has clusters 2 to 4, SECOND 5 to 7, DIR 8 and DIR/INNER 9.
    private readonly MemoryDisk _disk = Formatted(16);

    public DamageTests()
    {
        var volume = new TestVolume(_disk);
        volume.Write("/FIRST", Noise(1500));
        volume.Write("/SECOND", Noise(1500, seed: 2));
        volume.MakeDirectory("/DIR");
        volume.MakeDirectory("/DIR/INNER");
        volume.Volume.Flush();
        _disk.Log.Clear();
    }

    [Theory]
    [InlineData(4, 2, "loops")]
    [InlineData(4, 4, "loops")]
    [InlineData(3, 0, "marked free")]
    [InlineData(3, 60000, "does not exist")]
    [InlineData(3, 0xFFF7, "does not exist")]
    [InlineData(2, 0xFFFF, "claims 1500 bytes")]
    public void A_bad_chain_spoils_only_its_file(int cluster, ushort next, string finding)
    {
        SetEntry(cluster, next);
        var volume = new TestVolume(_disk);
        Assert.Contains(finding, Fails(FileError.Damaged, () => volume.Read("/FIRST")));
        Assert.Equal(Noise(1500, seed: 2), volume.Read("/SECOND"));
        AssertTakesNoChange(volume, finding);
    }

    [Fact]
    public void A_cross_link_in_the_table_is_found_before_any_change()
    {
        SetEntry(3, 7);
        AssertTakesNoChange(new TestVolume(_disk), "'SECOND' shares cluster 7");
    }

    [Fact]
    public void Two_entries_for_one_chain_are_not_taken_for_a_rename()
    {
        _disk.Patch(_disk.Find("SECOND  "u8) + ClusterField, 2, 0);
        AssertTakesNoChange(new TestVolume(_disk), "'SECOND' shares cluster 2");
    }

    [Fact]
    public void A_wild_size_is_an_error()
    {
        _disk.Patch(_disk.Find("FIRST   "u8) + LengthField, 0xFF, 0xFF, 0xFF, 0xFF);
        Assert.Contains("'FIRST' claims 4294967295 bytes", Fails(FileError.Damaged, () => new TestVolume(_disk).Read("/FIRST")));
    }

    [Theory]
    [InlineData(8)]
    [InlineData(0)]
    public void A_directory_inside_itself_ends_the_walk(byte cluster)
    {
        _disk.Patch(_disk.Find("INNER   "u8) + ClusterField, cluster, 0);
        var volume = new TestVolume(_disk);
        Assert.Contains("'INNER'", Fails(FileError.Damaged, () => volume.Contents()));
        AssertTakesNoChange(volume, "'INNER'");
    }

    [Fact]
    public void A_volume_larger_than_its_disk_is_not_mounted()
    {
        _disk.Patch(19, 0xFF, 0xFF);
        Assert.Contains("on a disk of", Fails(FileError.Damaged, () => _ = new TestVolume(_disk)));
    }

    [Fact]
    public void Entries_behind_the_end_of_a_directory_stay_dead()
    {
        _disk.Patch(_disk.Find("SECOND  "u8), 0);
        var volume = new TestVolume(_disk);
        volume.Write("/NEW", "");
        volume.Volume.Flush();
        Assert.Equal(["FIRST", "NEW"], new TestVolume(_disk).Names());
    }

    [Fact]
    public void A_bad_sector_spoils_only_its_file()
    {
        long bad = _disk.Find(Noise(16)) / 512;
        _disk.FailsRead = sector => sector == bad;
        var volume = new TestVolume(_disk);
        Assert.Equal($"Sector {bad} is bad", Fails(FileError.InputOutput, () => volume.Read("/FIRST")));
        Assert.Equal(Noise(1500, seed: 2), volume.Read("/SECOND"));
    }

    [Fact]
    public void A_write_that_fails_at_any_point_is_reported_and_stops_all_others()
    {
        int failures = 0;
        for (bool failed = true; failed; failures++)
        {
            MemoryDisk disk = _disk.Clone();
            int left = failures;
            disk.FailsWrite = _ => left-- == 0;
            var volume = new TestVolume(disk);
            failed = Record.Exception(() =>
            {
                volume.Write("/DIR/new file", Noise(1000));
                volume.Rename("/DIR/new file", "/FIRST");
                volume.Volume.Flush();
            }) is FileSystemException { Error: FileError.InputOutput };
            Assert.Equal(left < 0, failed);
            if (failed)
            {
                disk.Log.Clear();
                Assert.Contains("read-only until", Fails(FileError.InputOutput, () => volume.Remove("/SECOND")));
                Record.Exception(volume.Volume.Flush);
                new TestVolume(disk).Contents().AssertSameAs(volume.Contents());
                volume.Volume.Detach();
                Assert.Empty(disk.Log);
            }

            var again = new TestVolume(disk);
            again.Write("/proof that it is sound", "");
            Assert.True(again.Read("/FIRST") is { Length: 1000 or 1500 } first && first.SequenceEqual(Noise(first.Length)));
        }

        Assert.InRange(failures, 10, 100);
    }

    [Fact]
    public void A_failure_in_the_background_reaches_the_next_flush_once_and_the_file_always()
    {
        using var logged = new ManualResetEventSlim();
        BackgroundFlush flusher = null;
        var volume = new TestVolume(_disk, new VolumeOptions { Changed = () => flusher.Schedule() });
        flusher = new BackgroundFlush(volume.Tree.Mounts, TimeSpan.Zero, _ => logged.Set());
        _disk.FailsWrite = _ => true;
        using FileHandle file = volume.Open("/FIRST");
        file.Write(0, "lost"u8);
        Assert.True(logged.Wait(TimeSpan.FromMinutes(1), TestContext.Current.CancellationToken));
        Assert.Matches(@"^/disk0: Sector \d+ is bad$", Fails(FileError.InputOutput, flusher.Flush));
        flusher.Flush();
        Fails(FileError.InputOutput, file.Flush);
        Fails(FileError.InputOutput, () => file.Read(0, new byte[4]));
    }

    private void SetEntry(int cluster, ushort next) =>
        _disk.Patch(new FatLayout(_disk.Read(0, 512), _disk.Length).TableOffsets[0] + (2 * cluster), BitConverter.GetBytes(next));

    private void AssertTakesNoChange(TestVolume volume, string finding)
    {
        Assert.Contains(finding, Fails(FileError.Damaged, () => volume.Remove("/FIRST")));
        Fails(FileError.Damaged, () => volume.Write("/NEW", "text"));
        volume.Volume.Detach();
        Assert.Empty(_disk.Log);
    }
}
