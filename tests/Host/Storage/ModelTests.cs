using CosmosKernel.Storage.Files;
using CosmosKernel.Storage.Ram;

namespace CosmosKernel.Tests.Host.Storage;

public sealed class ModelTests
{
    // So small that blocks and indexes are dropped all the time.
    private static readonly VolumeOptions Cramped = new() { CacheSize = 128 * 1024, IndexLimit = 0 };

    [Theory]
    [InlineData(1, 4000, "-F12")]
    [InlineData(2, 9000, "-F16", "-s1")]
    [InlineData(3, 40000, "-F32")]
    [InlineData(4, 40000, "-F16", "-S4096", "-s2")]
    [InlineData(5, 20000, "-F12", "-s64", "-f1")]
    public void Random_work_on_a_fresh_mkfs_volume_satisfies_the_model_and_both_judges(int seed, int kilobytes, params string[] options)
    {
        using var judges = new Judges();
        MemoryDisk disk = judges.MakeVolume(kilobytes, options);
        var work = new RandomWork(seed, largestWrite: seed == 3 ? 200_000 : 9000, longestName: 255);
        for (int round = 0; round < 5; round++)
        {
            var volume = new TestVolume(disk, round % 2 == 0 ? Cramped : null);
            work.Model.AssertSameAs(volume.Contents());
            for (int step = 0; step < 100; step++)
            {
                work.Step(volume);
            }

            work.Model.AssertSameAs(volume.Contents());
            volume.Volume.Flush();
            judges.AssertClean(disk);
            Assert.Equal(new TestVolume(disk).Volume.GetSpace(), volume.Volume.GetSpace());
        }

        work.Model.AssertSameAs(judges.Extract(disk));
    }

    [Theory]
    [InlineData(12)]
    [InlineData(16)]
    [InlineData(32)]
    public void What_mtools_writes_on_our_volume_can_be_read_and_changed(int bits)
    {
        using var judges = new Judges();
        var work = new RandomWork(bits, largestWrite: 5000, longestName: 200);
        var scratch = new TestVolume(new RamFileSystem(long.MaxValue));
        scratch.MakeDirectory("/seed");
        work.Model["/seed"] = null;
        for (int step = 0; step < 200; step++)
        {
            work.Step(scratch);
        }

        TestVolume.Formatted(bits).Save(judges.Image);
        Tool.Run("mcopy", ["-s", "-i", judges.Image, .. Directory.GetFileSystemEntries(judges.Lay(work.Model)), "::"]);
        var disk = MemoryDisk.Load(judges.Image);
        var volume = new TestVolume(disk);
        work.Model.AssertSameAs(volume.Contents());

        for (int step = 0; step < 200; step++)
        {
            work.Step(volume);
        }

        volume.Volume.Detach();
        judges.AssertClean(disk);
        work.Model.AssertSameAs(judges.Extract(disk));
    }

    [Fact]
    public void Random_work_in_RAM_satisfies_the_model_and_gives_all_space_back()
    {
        var volume = new TestVolume(new RamFileSystem(64 << 20));
        var work = new RandomWork(7, largestWrite: 20_000, longestName: 255);
        for (int step = 0; step < 1000; step++)
        {
            work.Step(volume);
        }

        work.Model.AssertSameAs(volume.Contents());
        work.Model.Keys.Reverse().ToList().ForEach(volume.Remove);
        Assert.Equal(new VolumeSpace(64 << 20, 64 << 20), volume.Volume.GetSpace());
    }

    [Fact]
    public void Many_threads_share_a_volume()
    {
        using var judges = new Judges();
        MemoryDisk disk = TestVolume.Formatted(32);
        var volume = new TestVolume(disk, Cramped);
        using FileHandle shared = volume.Open("/shared");
        Parallel.For(0, 8, thread =>
        {
            for (int index = 0; index < 50; index++)
            {
                volume.Write($"/new {thread}", TestVolume.Noise(3000, thread + index));
                volume.Rename($"/new {thread}", $"/file of thread {thread}");
                Assert.Equal(TestVolume.Noise(3000, thread + index), volume.Read($"/file of thread {thread}"));
                shared.Write(((index * 8) + thread) * 100, Enumerable.Repeat((byte)thread, 100).ToArray());
            }
        });

        volume.Volume.Flush();
        judges.AssertClean(disk);
        Assert.Equal(Enumerable.Range(0, 40_000).Select(index => (byte)(index / 100 % 8)), new TestVolume(disk).Read("/shared"));
    }
}
