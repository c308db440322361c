using System.Text;
using CosmosKernel.Storage.ExFat;
using CosmosKernel.Storage.Fat;
using CosmosKernel.Storage.Fat.Checking;
using CosmosKernel.Storage.Files;
using static CosmosKernel.Tests.Host.Storage.TestVolume;

namespace CosmosKernel.Tests.Host.Storage;

public sealed class ExFatTests : IDisposable
{
    private const int SlotSize = 32;
    private const int SetSize = 3 * SlotSize;

    private readonly Judges _judges = new();

    public void Dispose() => _judges.Dispose();

    [Theory]
    [InlineData(1, "512")]
    [InlineData(2, "4K")]
    [InlineData(3, "32K")]
    public void Random_work_on_a_fresh_mkfs_volume_satisfies_the_model_and_the_judge(int seed, string clusterSize)
    {
        MemoryDisk disk = _judges.MakeExFat(megabytes: 12, "-c", clusterSize, "-L", "Größe");
        var work = new RandomWork(seed, largestWrite: 9000, longestName: 255);
        for (int round = 0; round < 4; round++)
        {
            var volume = new TestVolume(disk, round % 2 == 0 ? new VolumeOptions { CacheSize = 1, IndexLimit = 0 } : null);
            work.Model.AssertSameAs(volume.Contents());
            for (int step = 0; step < 120; step++)
            {
                work.Step(volume);
                if (step % 7 == 0)
                {
                    volume.Volume.Flush();
                }
            }

            volume.Volume.Flush();
            AssertSound(disk, work.Model);
            Assert.Equal(("Größe", new TestVolume(disk).Volume.GetSpace()), (volume.Volume.Label, volume.Volume.GetSpace()));
        }
    }

    [Theory]
    [InlineData(1L << 20, 512)]
    [InlineData(300L << 20, 4096)]
    [InlineData(40L << 30, 512)]
    public void The_judge_accepts_what_format_makes(long length, int sectorSize)
    {
        var disk = new MemoryDisk(length, sectorSize: sectorSize);
        new ExFatFormatter(disk, "Stick 日本").Format();
        var volume = new TestVolume(disk);
        volume.Write("/ÿǆⓐ", "names are hashed by the table of capitals");
        volume.Volume.Flush();
        Assert.Equal(("exFAT", "Stick 日本"), (volume.Volume.Format, volume.Volume.Label));
        AssertSound(disk, volume.Contents());
    }

    [Fact]
    public void The_table_of_capitals_is_the_standard_one() => Assert.Equal(0xE619D30D, Checksums.Long(UpcaseTable.CreateStandard()));

    [Fact]
    public void A_file_may_be_larger_than_4_GB()
    {
        const long Length = 5L << 30;
        var disk = new MemoryDisk(6L << 30);
        new ExFatFormatter(disk).Format();
        var volume = new TestVolume(disk);
        volume.Write("/video", "start");
        volume.Volume.Flush();

        // As Windows leaves a file whose length was set, but which was not written yet.
        uint first = Edit(disk, "video", set => set.Stream = set.Stream with { StoredLength = Length, IsContiguous = true }).Stream.Cluster;
        var parts = new ExFatParts(disk, new VolumeOptions());
        parts.Table.Mark(new ClusterRun(first, (uint)parts.Store.Layout.ClustersFor(Length)), isUsed: true);
        parts.Store.Cache.Write(parts.Store.Layout.OffsetOf(first) + Length - 4, "junk"u8);
        parts.Store.Cache.Flush();

        volume = new TestVolume(disk);
        using (FileHandle file = volume.Open("/video"))
        {
            byte[] end = [1, 1, 1, 1, 1];
            Assert.Equal((4, 0), (file.Read(Length - 4, end), BitConverter.ToInt32(end)));
            file.Write(7, "more"u8);
            file.SetLength(Length - 100_000);
            Fails(FileError.NoSpace, () => file.Write(long.MaxValue - 1, [1]));
            byte[] start = new byte[12];
            file.Read(0, start);
            Assert.Equal("start\0\0more\0", Encoding.ASCII.GetString(start));
        }

        volume.Volume.Flush();
        Assert.Equal(Length - 100_000, new TestVolume(disk).Status("/video").Length);
        _judges.AssertCleanExFat(disk);
    }

    [Fact]
    public void Times_keep_hundredths_and_heed_the_zone_of_the_system_that_wrote_them()
    {
        const int ModifiedZone = 23;
        const byte FiveHoursWest = 0x80 | (-20 & 0x7F);
        var time = new DateTime(2031, 5, 6, 7, 8, 9, 120, DateTimeKind.Utc);
        MemoryDisk disk = Formatted(ExFat);
        var volume = new TestVolume(disk);
        volume.Write("/file", "");
        volume.Tree.ChangeStatus("/disk0/file", status => status with { Modified = time, IsSystem = true });
        volume.Volume.Flush();
        Assert.Equal((time, true), (new TestVolume(disk).Status("/file").Modified, new TestVolume(disk).Status("/file").IsSystem));
        Edit(disk, "file", set => set.Slots[0].Bytes[ModifiedZone] = FiveHoursWest);
        Assert.Equal(time.AddHours(5), new TestVolume(disk).Status("/file").Modified);
    }

    [Fact]
    public void An_open_file_outlives_the_indexes()
    {
        MemoryDisk disk = Formatted(ExFat);
        var volume = new TestVolume(disk, new VolumeOptions { IndexLimit = 0 });
        volume.MakeDirectory("/logs");
        using FileHandle log = volume.Open("/logs/log");
        for (int index = 0; index < 60; index++)
        {
            volume.MakeDirectory($"/{index % 4}{string.Concat(Enumerable.Repeat("/d", index / 4))}");
            volume.Volume.Flush();
            log.Write(index * 100, Noise(100));
            Assert.Equal((index + 1) * 100, volume.Status("/logs/log").Length);
        }

        volume.Volume.Flush();
        AssertSound(disk, volume.Contents());
    }

    [Fact]
    public void No_cut_breaks_the_checksum_of_an_entry_that_another_system_laid_across_two_sectors()
    {
        Action<TestVolume>[] changes =
        [
            volume => volume.Write("/split", Noise(2000, seed: 2)),
            volume => volume.Rename("/other", "/split"),
            volume => volume.Remove("/split"),
        ];
        foreach (Action<TestVolume> change in changes)
        {
            var disk = new MemoryDisk(1 << 20);
            new ExFatFormatter(disk).Format();
            var volume = new TestVolume(disk);
            Array.ForEach(["/other", "/b", "/c", "/d", "/split"], name => volume.Write(name, Noise(700)));
            volume.Volume.Flush();
            long at = SetOffset(disk, "split");
            disk.Patch(at - SlotSize, [.. disk.Read(at / 512, 512).AsSpan(0, SetSize), .. new byte[SlotSize]]);
            Edit(disk, "split", set => set.Stream.IsContiguous = true);
            AssertSound(disk, volume.Contents());

            MemoryDisk before = disk.Clone();
            disk.Log.Clear();
            volume = new TestVolume(disk);
            change(volume);
            volume.Volume.Flush();
            AssertSound(disk, volume.Contents());
            foreach (MemoryDisk cut in PowerCutTests.Cuts(before, disk.Log, _ => { })
                .Concat(PowerCutTests.Cuts(before, disk.Log, MemoryExtensions.Reverse)))
            {
                Snapshot found = new TestVolume(cut).Contents();
                Assert.True(found.ContainsKey("/split") || !volume.Contents().ContainsKey("/split"));
                Assert.Equal(0, Repair(cut).Findings.DamageCount);
                found.AssertSameAs(new TestVolume(cut).Contents());
            }
        }
    }

    [Fact]
    public void Fsck_mends_every_cut_and_loses_nothing()
    {
        MemoryDisk disk = Formatted(ExFat);
        var volume = new TestVolume(disk);
        var work = new RandomWork(seed: 5, largestWrite: 1500, longestName: 255);
        var random = new Random(5);
        HashSet<string> judged = [];
        for (int step = 0; step < 80; step++)
        {
            MemoryDisk before = disk.Clone();
            disk.Log.Clear();
            work.Step(volume);
            volume.Volume.Flush();
            foreach (MemoryDisk cut in PowerCutTests.Cuts(before, disk.Log, random.Shuffle))
            {
                Snapshot found = new TestVolume(cut).Contents();
                VolumeCheck check = Repair(cut);
                Assert.Null(check.Findings.FirstDamage);
                found.AssertSameAs(new TestVolume(cut).Contents());

                // The judge sees each kind of fault once for each step.
                if (judged.Add($"{step} {string.Concat(check.Findings.Lines)} {check.LostClusters > 0}"))
                {
                    _judges.AssertCleanExFat(cut);
                }
            }
        }

        Assert.Contains(judged, faults => faults.Contains("was being moved", StringComparison.Ordinal));
        Assert.Contains(judged, faults => faults.Contains("clusters behind its end", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("boot", "The boot sector fails its checksum")]
    [InlineData("capitals", "The table of capitals fails")]
    [InlineData("checksum", "/victim has a wrong checksum")]
    [InlineData("bitmap", "/victim has clusters that are marked free")]
    [InlineData("length", "/victim loops, or shares cluster")]
    [InlineData("cluster", "/victim leads to a cluster that is bad or does not exist")]
    [InlineData("loop", "/victim loops")]
    [InlineData("name", "is stored under a name that is invalid or taken")]
    [InlineData("type", "/ has an entry that cannot be read")]
    public void Damage_is_named_and_stops_all_writing_until_fsck_has_mended_it(string damage, string message)
    {
        MemoryDisk disk = Formatted(ExFat);
        var volume = new TestVolume(disk);
        volume.Write("/victim", Noise(1500));
        volume.Write("/second", Noise(1500, seed: 2));
        volume.Volume.Flush();
        Damage(disk, damage);

        MemoryDisk damaged = disk.Clone();
        disk.Log.Clear();
        volume = new TestVolume(disk);
        Assert.Contains(message, Fails(FileError.Damaged, () => volume.Write("/new", "")));
        Assert.Empty(disk.Log);
        Repair(disk, savesLost: true);
        Snapshot files = new TestVolume(disk).Contents();
        Assert.Contains(files.Values, bytes => Snapshot.Same(bytes, Noise(1500, seed: 2)));
        Assert.Contains(files.Values, bytes => bytes.AsSpan().StartsWith(Noise(1500).AsSpan(0, 512)));
        AssertSound(disk, files);
        foreach (MemoryDisk cut in PowerCutTests.Cuts(damaged, disk.Log, MemoryExtensions.Reverse))
        {
            Repair(cut);
            Assert.Contains(new TestVolume(cut).Contents().Values, bytes => Snapshot.Same(bytes, Noise(1500, seed: 2)));
        }
    }

    private static void Damage(MemoryDisk disk, string kind)
    {
        var parts = new ExFatParts(disk, new VolumeOptions());
        long offset = SetOffset(disk, "victim");
        uint first = Edit(disk, "victim", _ => { }).Stream.Cluster;
        Action damage = kind switch
        {
            "boot" => () => disk.Patch(92, 0x55),
            "capitals" => () => disk.Patch(parts.Store.Layout.OffsetOf(parts.UpcaseChain.First) + 2, 0x55),
            "checksum" => () => disk.Patch(offset + 4, 0x22),
            "bitmap" => () => parts.Table.Mark(new ClusterRun(first + 1, 1), isUsed: false),
            "length" => () => Edit(disk, "victim", set => set.Stream = set.Stream with { StoredLength = 1 << 30, IsContiguous = true }),
            "cluster" => () => Edit(disk, "victim", set => set.Stream.Cluster = 1 << 30),
            "loop" => () => parts.Table.Set(first, first),
            "name" => () => Edit(disk, "victim", set => set.WithName("SECOND", parts.Upcase).Slots.CopyTo(set.Slots, 0)),
            _ => () => disk.Patch(offset + SlotSize, 0xC7),
        };
        damage();
        parts.Store.Cache.Flush();
    }

    private static long SetOffset(MemoryDisk disk, string name) =>
        disk.Find([0xC1, 0, .. Encoding.Unicode.GetBytes(name)]) - (2 * SlotSize);

    private static EntrySet Edit(MemoryDisk disk, string name, Action<EntrySet> change)
    {
        long offset = SetOffset(disk, name);
        byte[] bytes = disk.Read(offset / 512, 1024)[(int)(offset % 512)..][..SetSize];
        var set = new EntrySet(System.Runtime.InteropServices.MemoryMarshal.Cast<byte, DirectorySlot>(bytes).ToArray());
        change(set);
        set.Seal();
        disk.Patch(offset, System.Runtime.InteropServices.MemoryMarshal.AsBytes(set.Slots.AsSpan()));
        return set;
    }

    private void AssertSound(MemoryDisk disk, Snapshot files)
    {
        files.AssertSameAs(new TestVolume(disk).Contents());
        VolumeCheck check = ExFatCheck.Run(disk, CancellationToken.None);
        Assert.Equal(("", 0u), (string.Join('\n', check.Findings.Lines), check.LostClusters));
        _judges.AssertCleanExFat(disk);
    }
}
