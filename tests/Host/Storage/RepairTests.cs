using System.Security.Cryptography;
using CosmosKernel.Storage.Fat;
using CosmosKernel.Storage.Fat.Checking;
using CosmosKernel.Storage.Files;
using static CosmosKernel.Tests.Host.Storage.TestVolume;

namespace CosmosKernel.Tests.Host.Storage;

/// <summary>REPAIR_ROUNDS lengthens the two random tests.</summary>
public sealed class RepairTests : IDisposable
{
    private const int ClusterField = 26;
    private const int LengthField = 28;

    private static readonly int Rounds = int.Parse(Environment.GetEnvironmentVariable("REPAIR_ROUNDS") ?? "1");

    private readonly Judges _judges = new();
    private readonly HashSet<string> _judged = [];

    public void Dispose() => _judges.Dispose();

    [Theory]
    [InlineData(12)]
    [InlineData(16)]
    [InlineData(32)]
    public void A_cut_after_any_sector_is_mended_and_so_is_a_cut_in_the_mending(int bits)
    {
        MemoryDisk disk = Formatted(bits);
        var volume = new TestVolume(disk);
        var work = new RandomWork(bits, largestWrite: 1500, longestName: 250);
        string longest = "/a directory/" + new string('n', 250);
        Action[] commands =
        [
            () => volume.MakeDirectory("/a directory"),
            () => volume.Write(longest, Noise(1200)),
            () => Append(volume, longest, 900),
            () => volume.MakeDirectory("/inner"),
            () => volume.Rename("/inner", "/a directory/inner"),
            () => volume.Rename(longest, "/a directory/inner/file"),
            () => volume.Remove("/a directory/inner/file"),
            () => volume.Remove("/a directory/inner"),
            () => volume.Remove("/a directory"),
            .. Enumerable.Repeat(() => work.Step(volume), 4 * Rounds),
        ];
        int mended = 0;
        foreach (Action command in commands)
        {
            MemoryDisk before = disk.Clone();
            disk.Log.Clear();
            command();
            volume.Volume.Flush();
            foreach (MemoryDisk cut in CutsBothWays(before, disk))
            {
                Snapshot files = new TestVolume(cut).Contents();
                MemoryDisk unmended = cut.Clone();
                VolumeCheck found = Repair(cut);
                Assert.Equal(0, found.Findings.DamageCount);
                AssertSound(cut, files);
                mended += found.IsSound ? 0 : 1;
                foreach (MemoryDisk second in CutsBothWays(unmended, cut))
                {
                    Assert.Equal(0, Repair(second).Findings.DamageCount);
                    AssertSound(second, files);
                }
            }
        }

        Assert.InRange(mended, 50, int.MaxValue);
    }

    [Theory]
    [InlineData(4, 2, "behind the file's end", 1500)]
    [InlineData(4, 6, "behind the file's end", 1500)]
    [InlineData(3, 2, "loops or runs into another at cluster 2", 1024)]
    [InlineData(2, 7, "loops or runs into another at cluster 7", 512)]
    [InlineData(3, 0, "cluster 3, which is free", 512)]
    [InlineData(3, 0xFFF7, "cluster 3, which is bad", 512)]
    [InlineData(3, 60000, "does not exist", 1024)]
    [InlineData(2, 0xFFFF, "is too short", 512)]
    public void A_bad_chain_is_cut_and_the_file_that_it_runs_into_stays_whole(int cluster, ushort next, string finding, int kept)
    {
        (MemoryDisk disk, Snapshot files) = Sample();
        Array.ForEach(LayoutOf(disk).TableOffsets, table => disk.Patch(table + (2 * cluster), BitConverter.GetBytes(next)));
        VolumeCheck found = Repair(disk);
        Assert.Contains(finding, Assert.Single(found.Findings.Lines));
        Assert.Equal(kept < 1500 ? 1 : 0, found.Findings.DamageCount);
        files["/FIRST"] = files["/FIRST"][..kept];
        AssertSound(disk, files);
    }

    [Fact]
    public void A_ruined_first_table_is_restored_from_the_second()
    {
        (MemoryDisk disk, Snapshot files) = Sample();
        disk.Patch(LayoutOf(disk).TableOffsets[0], new byte[512]);
        Assert.Equal(["The first table is damaged; copy 2 is to replace it"], Repair(disk).Findings.Lines);
        AssertSound(disk, files);
    }

    [Fact]
    public void A_directory_that_leads_into_a_file_does_not_write_there()
    {
        (MemoryDisk disk, Snapshot files) = Sample();
        disk.Patch(disk.Find("DIR     "u8) + ClusterField, 9, 0);
        Assert.Contains("the directory is to be removed", Assert.Single(Repair(disk).Findings.Lines));
        files.Remove("/DIR");
        AssertSound(disk, files);
    }

    [Theory]
    [InlineData(0x10, "looks like a file")]
    [InlineData(0x08, "impossible attributes")]
    public void A_file_whose_attributes_make_it_something_else_comes_back(byte attributes, string finding)
    {
        (MemoryDisk disk, Snapshot files) = Sample();
        disk.Patch(disk.Find("SECOND  "u8) + ShortName.Size, attributes);
        Assert.Contains(finding, Assert.Single(Repair(disk).Findings.Lines));
        AssertSound(disk, files);
    }

    [Fact]
    public void Lost_chains_can_be_saved()
    {
        (MemoryDisk disk, Snapshot files) = Sample();
        disk.Patch(disk.Find("FIRST   "u8), 0xE5);
        disk.Patch(disk.Find("SECOND  "u8) + LengthField, 0, 2);
        Assert.Equal(5u, Repair(disk, savesLost: true).LostClusters);
        files["/FOUND.000"] = null;
        files["/FOUND.000/FILE0000.CHK"] = [.. files["/FIRST"], .. new byte[36]];
        files["/FOUND.000/FILE0001.CHK"] = [.. files["/SECOND"][512..], .. new byte[36]];
        files["/SECOND"] = files["/SECOND"][..512];
        files.Remove("/FIRST");
        AssertSound(disk, files);
    }

    [Fact]
    public void The_survey_tells_of_lost_space_once_and_a_repair_of_the_mounted_volume_gives_it_back()
    {
        (MemoryDisk disk, _) = Sample();
        disk.Patch(disk.Find("FIRST   "u8), 0xE5);
        List<string> log = [];
        var volume = new TestVolume(disk, new VolumeOptions { Log = log.Add });
        var fat = (FatFileSystem)volume.Volume;
        long free = fat.GetSpace().Free;
        using (volume.Open("/SECOND"))
        {
            Assert.Equal((1536, 0), (fat.TakeLostSpace(), fat.TakeLostSpace()));
            Assert.Equal(["ata0: 1536 bytes belong to no file; fsck gives them back"], log);
            Fails(FileError.Busy, () => fat.Repair(fat.Check(CancellationToken.None), savesLost: false, CancellationToken.None));
        }

        Assert.True(fat.Repair(fat.Check(CancellationToken.None), savesLost: false, CancellationToken.None).IsSound);
        Assert.Equal(free + 1536, fat.GetSpace().Free);
        volume.Write("/NEW", Noise(5000));
        fat.Flush();
        AssertSound(disk, volume.Contents());
    }

    [Theory]
    [InlineData(12, 1000)]
    [InlineData(16, 2400)]
    [InlineData(32, 34000)]
    public void Random_damage_to_a_volume_of_other_tools_is_mended(int bits, int kilobytes)
    {
        _judges.MakeVolume(kilobytes, "-F", $"{bits}", "-s", "1", "--invariant");
        var files = new Snapshot();
        for (int index = 0; index < 24; index++)
        {
            files[$"/top/folder {index % 3}/a file with a long name {index}"] = Noise(index * 150, index);
        }

        Tool.Run("mcopy", "-s", "-i", _judges.Image, _judges.Lay(files) + "/top", "::");
        MemoryDisk sample = MemoryDisk.Load(_judges.Image);
        Assert.True(Repair(sample).IsSound);
        long tables = LayoutOf(sample).TableOffsets[0] / 512;
        long[] sectors = [.. sample.UsedSectors().Where(sector => sector >= tables && sample.Read(sector, 512).Count((byte)0) > 20)];
        var random = new Random(bits);
        int damaged = 0;
        for (int round = 0; round < 100 * Rounds; round++)
        {
            MemoryDisk disk = sample.Clone();
            for (int count = random.Next(1, 20); count > 0; count--)
            {
                long offset = (sectors[random.Next(sectors.Length)] * 512) + random.Next(512);
                disk.Patch(offset, (byte)random.Next(random.Next(2) == 0 ? 56 : 256));
            }

            damaged += Repair(disk, savesLost: round % 2 == 0).Findings.DamageCount > 0 ? 1 : 0;
            var volume = new TestVolume(disk);
            volume.Contents();
            volume.Write("/proof that it takes changes", "");
        }

        Assert.InRange(damaged, 20, int.MaxValue);
    }

    private static FatLayout LayoutOf(MemoryDisk disk) => new(disk.Read(0, 512), disk.Length);

    private static void Append(TestVolume volume, string path, int length)
    {
        using FileHandle file = volume.Open(path);
        file.Write(file.Status.Length, Noise(length));
    }

    private static IEnumerable<MemoryDisk> CutsBothWays(MemoryDisk before, MemoryDisk after) =>
        PowerCutTests.Cuts(before, after.Log, _ => { }).Concat(PowerCutTests.Cuts(before, after.Log, MemoryExtensions.Reverse));

    /// <summary>FIRST has clusters 2 to 4, SECOND 5 to 7, DIR 8 and LAST 9 to 11.</summary>
    private static (MemoryDisk Disk, Snapshot Files) Sample()
    {
        MemoryDisk disk = Formatted(16);
        var volume = new TestVolume(disk);
        volume.Write("/FIRST", Noise(1500));
        volume.Write("/SECOND", Noise(1500, seed: 2));
        volume.MakeDirectory("/DIR");
        volume.Write("/LAST", Noise(1500, seed: 3));
        volume.Volume.Flush();
        return (disk, volume.Contents());
    }

    /// <summary>Most cuts end in the same sectors, which the judge need not see twice.</summary>
    private void AssertSound(MemoryDisk disk, Snapshot files)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (long sector in disk.UsedSectors())
        {
            hash.AppendData([.. BitConverter.GetBytes(sector), .. disk.Read(sector, 512)]);
        }

        files.AssertSameAs(new TestVolume(disk).Contents());
        if (_judged.Add(Convert.ToHexString(hash.GetHashAndReset())))
        {
            _judges.AssertClean(disk);
        }
    }
}
