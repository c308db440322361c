using System.Text.RegularExpressions;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Tests.Host.Storage;

public sealed partial class PowerCutTests
{
    /// <summary>
    /// Cuts after every sector write. A drive may store the writes between two flushes in any order, so each is also tried with the
    /// order reversed and shuffled.
    /// </summary>
    [Theory]
    [InlineData(12, 1)]
    [InlineData(16, 4)]
    [InlineData(32, 1)]
    [InlineData(32, 6)]
    [InlineData(TestVolume.ExFat, 1)]
    [InlineData(TestVolume.ExFat, 5)]
    public void A_cut_after_any_sector_leaves_every_file_old_or_new_and_the_volume_sound(int bits, int stepsPerCommand)
    {
        MemoryDisk disk = TestVolume.Formatted(bits);
        var volume = new TestVolume(disk, new VolumeOptions { CacheSize = stepsPerCommand == 1 ? 1 << 20 : 1 });
        var work = new RandomWork(bits + stepsPerCommand, largestWrite: 1500, longestName: 150);
        var random = new Random(bits);
        int cuts = 0;
        for (int command = 0; command < 120 / stepsPerCommand; command++)
        {
            MemoryDisk before = disk.Clone();
            disk.Log.Clear();
            List<Snapshot> states = [work.Model.Copy()];
            List<string> patched = [];
            for (int step = 0; step < stepsPerCommand; step++)
            {
                work.Step(volume);
                states.Add(work.Model.Copy());
                patched.Add(work.Patched);
            }

            volume.Volume.Flush();
            Assert.True(disk.Log is [] or [.., { Bytes: null }], "A flush must end with the drive's own.");
            Action<Span<(long, byte[])>>[] orders = [_ => { }, MemoryExtensions.Reverse, random.Shuffle];
            foreach (Action<Span<(long, byte[])>> reorder in orders)
            {
                foreach (MemoryDisk cut in Cuts(before, disk.Log, reorder))
                {
                    var after = new TestVolume(cut);
                    Snapshot found = after.Contents();
                    CheckFiles(found, states, patched);
                    after.MakeDirectory("/after the cut");
                    after.Volume.Flush();
                    found["/after the cut"] = null;
                    found.AssertSameAs(new TestVolume(cut).Contents());
                    cuts++;
                }
            }
        }

        Assert.InRange(cuts, 1000, int.MaxValue);
    }

    [Theory]
    [InlineData(16)]
    [InlineData(32)]
    public void After_a_cut_fsck_finds_at_worst_lost_clusters(int bits)
    {
        using var judges = new Judges();
        MemoryDisk disk = TestVolume.Formatted(bits);
        var volume = new TestVolume(disk);
        (bool IsMove, Action Run)[] commands =
        [
            (false, () => volume.MakeDirectory("/a directory")),
            (false, () => Enumerable.Range(0, 6).ToList()
                .ForEach(index => volume.Write($"/a directory/a long name, number {index}", "text"))),
            (false, () => volume.Write("/file", TestVolume.Noise(1200))),
            (false, () => Change(file => file.Write(1200, TestVolume.Noise(900)))),
            (false, () => Change(file => file.SetLength(600))),
            (false, () => volume.Write("/file", TestVolume.Noise(700))),
            (false, () => volume.Rename("/file", "/File")),
            (false, () => volume.Remove("/a directory/a long name, number 4")),
            (false, () => volume.MakeDirectory("/inner")),
            (true, () => volume.Rename("/inner", "/a directory/inner")),
            (true, () => volume.Rename("/File", "/a directory/a long name, number 5")),
        ];
        foreach ((bool isMove, Action run) in commands)
        {
            MemoryDisk before = disk.Clone();
            disk.Log.Clear();
            run();
            volume.Volume.Flush();
            foreach (MemoryDisk cut in Cuts(before, disk.Log, _ => { }))
            {
                if (isMove)
                {
                    // For a moment the file has both names. The first change after the cut settles that.
                    var after = new TestVolume(cut);
                    after.Write("/next", "");
                    after.Volume.Flush();
                }

                Assert.All(judges.Complaints(cut), line => Assert.Matches(Harmless(), line));
            }

            judges.AssertClean(disk);
        }

        void Change(Action<FileHandle> change)
        {
            using FileHandle file = volume.Open("/file");
            change(file);
        }
    }

    [Fact]
    public void A_file_moved_to_another_volume_is_stored_there_before_it_is_removed()
    {
        MemoryDisk target = TestVolume.Formatted(16);
        var source = new TestVolume(TestVolume.Formatted(12));
        source.Tree.Mounts.Add(new Mount("disk1", new TestVolume(target).Volume, "ata1"));
        source.Write("/file", "precious");
        source.Write("/../disk1/file", "precious");
        source.Remove("/file");
        Assert.Equal("precious", new TestVolume(target.Clone()).ReadText("/file"));
    }

    /// <summary>Lost clusters, which may hang on the end of a file, and the second table and free count that go with them.</summary>
    [GeneratedRegex(@"^(Reclaimed \d+ unused clusters?|FATs differ but appear to be intact|Using first FAT"
        + @"|Free cluster summary wrong|Auto-correcting|Leaving filesystem unchanged|/FILE$"
        + @"|File size is \d+ bytes, cluster chain length is >|Truncating file to (600|1200) bytes)")]
    private static partial Regex Harmless();

    internal static IEnumerable<MemoryDisk> Cuts(
        MemoryDisk before, List<(long Sector, byte[] Bytes)> log, Action<Span<(long, byte[])>> reorder)
    {
        MemoryDisk disk = before.Clone();
        for (int start = 0, end; (end = log.FindIndex(start, write => write.Bytes is null)) >= 0; start = end + 1)
        {
            // Writes to one sector keep their order among themselves.
            (long Sector, byte[] Bytes)[] writes = [.. log[start..end]];
            var versions = writes.GroupBy(write => write.Sector)
                .ToDictionary(group => group.Key, group => new Queue<byte[]>(group.Select(write => write.Bytes)));
            reorder(writes);
            foreach ((long sector, _) in writes)
            {
                disk.Put(sector, versions[sector].Dequeue());
                yield return disk.Clone();
            }
        }
    }

    private static void CheckFiles(Snapshot found, List<Snapshot> states, List<string> patched)
    {
        foreach ((string path, byte[] bytes) in states[0].Where(file => states.TrueForAll(state => state.Has(file.Key, file.Value))))
        {
            Assert.True(found.Has(path, bytes), $"{path} was not touched, but has changed.");
        }

        if (patched.Exists(path => path is not null))
        {
            return;
        }

        foreach ((string path, byte[] bytes) in found)
        {
            // Of several steps, a directory's new name may be stored without the changes inside it, or the other way round.
            bool existed = states.Exists(state =>
                states.Count == 2 ? state.Has(path, bytes) : state.Values.Any(other => Snapshot.Same(other, bytes)));
            Assert.True(existed, $"{path} has contents that it never had.");
        }

        bool IsAlwaysThere(byte[] bytes) => states.TrueForAll(state => state.Values.Any(other => Snapshot.Same(other, bytes)));

        foreach ((string path, byte[] bytes) in states[0].Where(file => file.Value is [_, ..] && IsAlwaysThere(file.Value)))
        {
            Assert.True(found.Values.Any(other => Snapshot.Same(other, bytes)), $"{path} was moved, and is lost.");
        }
    }
}
